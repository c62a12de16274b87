import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { outputOfNode } from '../recording';

/** A new realm's global object lacks the tag that Node's own has. */
const PRELUDE = `Object.defineProperty(globalThis, Symbol.toStringTag, { value: 'global', configurable: true });`;

/** What Node prints for a script, run as the strict body of a module in a realm of its own. */
export function outputInNode(text: string): string {
  let output = '';
  const stdout = new Writable({
    decodeStrings: false,
    write(chunk, _encoding, done) {
      output += chunk;
      done();
    },
  });
  const console = new Console({ stdout, colorMode: false });
  runInNewContext(`${PRELUDE}(function () { 'use strict'; ${text}\n})();`, { console, print: console.log });
  return output;
}

/** The same, for a script that needs Node's event loop. */
export function outputInNodeProcess(text: string): string {
  const input = `(function (print) { 'use strict'; ${text}\n})(console.log);`;
  return outputOfNode(['-'], input);
}
