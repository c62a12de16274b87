import assert from 'node:assert/strict';
import { run } from '../run';

const warnings = (text: string) => run(text).findings.filter((finding) => finding.severity !== 'information');

describe('a failed expectFreed', () => {
  it('is put down to the store that holds the object, with the path to it', () => {
    const [finding, ...others] = warnings(`const bus = { handlers: [] };
      function open() {
        const widget = { rows: [1, 2] };
        function onTick() { return widget; }
        bus.handlers.push(onTick);
        expectFreed(widget);
      }
      open();
      gc();`);
    assert.deepEqual(
      [finding.code, finding.line, finding.objects, others],
      ['lingering-reference', 5, 2, []],
    );
    assert.deepEqual(finding.path, ['bus', 'handlers', '[0]', 'closure onTick', 'widget']);
    assert.match(finding.message, /bus\.handlers\[0\] -> closure onTick -> widget/);
    assert.equal(finding.related[0].line, 3);
  });

  it('is put down to a variable that still holds it', () => {
    const [finding] = warnings('let a = {};\nconst alias = a;\nexpectFreed(a); a = 0;');
    assert.deepEqual([finding.line, finding.path], [2, ['alias']]);
  });

  it('is judged at the next gc(), and not before or again', () => {
    assert.equal(warnings('let a = {}; expectFreed(a); gc(); a = 0;').length, 1);
    assert.deepEqual(
      warnings('let a = {}; expectFreed(a); for (let i = 0; i < 1e5; i++) pair(); a = 0; gc();'),
      [],
    );
    assert.equal(warnings('const a = {}; expectFreed(a); gc(); gc();')[0].objects, 1);
  });

  it('counts an object once, however often it fails', () => {
    const held = 'const kept = []; let a = label({}, "A"); kept.push(a);';
    for (const rest of ['expectFreed(a); a = null; gc();', 'expectFreed(a); gc(); expectFreed(a); gc();'])
      assert.match(warnings(held + rest)[0].message, /^A was expected to be freed.*\(1 object, /);
  });

  it('gives one finding for one cause', () => {
    const script = `const all = [];
      for (let i = 0; i < 9; i++) { const child = {}, parent = { child };
        all.push(parent); expectFreed(parent); expectFreed(child); }`;
    assert.deepEqual(
      warnings(script).map((finding) => [finding.line, finding.objects]),
      [[3, 18]],
    );
  });
});

describe('a variable that is cleared', () => {
  const lines = (text: string) => warnings(text).map((finding) => finding.line);
  const script = (made: string, after = '') =>
    `const kept = []; const make = () => { const made = {}; return made; };\nlet x = ${made};\nkept.push(x);\nx = null;\n${after}`;

  for (const made of ['{}', 'new Map()', 'make()', 'label(pair(), "A")', 'kept.length ? null : [1]']) {
    it(`lets go of ${made}`, () => assert.deepEqual(lines(script(made)), [3]));
  }

  it('says nothing if the object is used or fetched again', () => {
    for (const use of ['kept[0].a = 1', 'print(kept)', 'kept.includes(1)', 'for (const each of kept);'])
      assert.deepEqual(lines(script('{}', use)), [], use);
  });

  it('says nothing if it was an alias', () => {
    const all = 'const all = []; function add() { const made = {}; all.push(made); } add();';
    for (const alias of ['all[0]', 'all.at(0)', 'all.find(() => true)'])
      assert.deepEqual(lines(`${all} let cursor = ${alias}; cursor = null;`), [], alias);
  });
});
