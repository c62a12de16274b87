import assert from 'node:assert/strict';
import { rounds, warningOf } from '../leaky-script';

const PKG = {
  pkg: 'exports.poll = (callback) => { const timer = setInterval(callback, 5000); return () => clearInterval(timer); };',
};
const messageOf = (work: string, after = '') =>
  warningOf(`${rounds('const { poll } = require("pkg"); let last;', work)} ${after} process.exit(0);`, PKG)
    .message;

describe('an interval that keeps running', () => {
  it('is named, with its repair', () => {
    assert.match(
      messageOf('setInterval(() => id, 5000);'),
      /The interval is never cleared: .* to clearInterval/,
    );
    assert.match(messageOf('globalThis.setInterval(() => id, 5000).unref();'), /is never cleared/);
  });

  it('is not said to be never cleared if some are, or may be later', () => {
    assert.match(
      messageOf('const timer = setInterval(() => id, 5000); if (i) clearInterval(timer);'),
      /Only some of these/,
    );
    assert.match(
      messageOf('last = setInterval(() => id, 5000);', 'clearInterval(last);'),
      /The interval is not cleared/,
    );
  });

  it("is the package's to clear, if a package started it", () => {
    const message = messageOf('poll(() => id);');
    assert.match(message, /The call starts an interval that is not cleared/);
    assert.doesNotMatch(message, /clearInterval/);
  });

  it('is not blamed for timeouts, or for what its callback gathers', () => {
    assert.doesNotMatch(
      messageOf('setTimeout(() => id, 5000);', 'setInterval(() => {}, 5000);'),
      /interval/i,
    );
    const text =
      'const all = []; setInterval(() => { all.push({}); gc(); if (all.length > 6) process.exit(0); }, 5000);';
    assert.doesNotMatch(warningOf(text).message, /cleared/);
  });

  it('is named for a lingering reference', () => {
    const { code, message } = warningOf(`class Clock { constructor() { setInterval(() => this, 1000); } }
      expectFreed(new Clock()); gc(); process.exit(0);`);
    assert.equal(code, 'lingering-reference');
    assert.match(message, /The interval is never cleared/);
  });
});
