const run = eval;
const attempt = (text) => {
  try {
    console.log(run(text));
  } catch (error) {
    console.log(`${error.name}: ${error.message}`);
  }
};

const texts = [
  '',
  '1; var unused = 2;',
  '1; function ignored() {}',
  '1; if (false) 2;',
  '1; { 2; }',
  'for (let i = 0; i < 3; i++) i * 10;',
  'do { 3; if (true) break; } while (true)',
  'do { 4; continue; } while (false)',
  'switch (1) { case 1: "one"; case 2: "two"; break; default: "other"; }',
  'try { 5; throw 0; } catch { }',
  'try { 6; } finally { 7; }',
  'do { try { 6; } finally { 7; break; } } while (false)',
  'outer: { 8; break outer; }',
  '(() => this)() === globalThis',
  'typeof attempt',
  'return 1',
  '(',
  'function NaN() {}',
];
for (const text of texts) attempt(text);
console.log(run(12), run(), run(texts) === texts);

run('var shared = 1; let own = 2; function twice(n) { return n * own; } { function inBlock() {} }');
console.log(
  shared,
  twice(4),
  typeof own,
  typeof inBlock,
  Object.getOwnPropertyDescriptor(globalThis, 'shared'),
);
run('var shared;');
console.log(shared, delete globalThis.shared, typeof shared);
run('"use strict"; var hidden = 1; function alsoHidden() {}');
console.log(typeof hidden, typeof alsoHidden);
