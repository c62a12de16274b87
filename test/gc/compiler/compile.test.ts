import assert from 'node:assert/strict';
import { compile } from '../../../src/gc/compiler/compile';
import { disassemble, formatInstruction, instructionsOf } from '../../../src/gc/compiler/disassemble';
import { FunctionKind } from '../../../src/gc/compiler/function-kind';
import { functionNamed, listing, refusal } from './listing';

function triples(text: string, table: Int32Array) {
  return Array.from({ length: table.length / 3 }, (_, row) => ({
    offset: table[3 * row],
    text: text.slice(table[3 * row + 1], table[3 * row + 2]),
  }));
}

/** The source text that the first matching instruction of the top level is blamed on. */
function blamed(text: string, prefix: string) {
  const unit = compile(text);
  const [fn] = unit.functions;
  const instruction = instructionsOf(fn).find((each) => formatInstruction(unit, each).startsWith(prefix));
  assert.ok(instruction);
  return triples(text, fn.positions).findLast(({ offset }) => offset <= instruction.offset)?.text;
}

describe('compile', () => {
  it('tests a loop at the bottom, and updates without temporaries', () => {
    assert.equal(
      disassemble(compile('for (let i = 0; i < 3; i++);')),
      `function <0> parameters=0 frame=5
     0  PushHoles 1
     2  PushConstant 0
     4  InitLocal 2
     6  Jump @13
     8  GetLocal 2
    10  Increment
    11  SetLocal 2
    13  GetLocal 2
    15  PushConstant 3
    17  Less
    18  JumpIfTrue @8
    20  Pop
    21  PushUndefined
    22  Return
  slot 2 i 2..20`,
    );
  });

  it('clears the slot of a parameter that moves to a scope', () => {
    assert.deepEqual(listing('function f(a) { return () => a }', 'f').slice(0, 5), [
      'NewScope {a} 0',
      'Copy 2',
      'PushUndefined',
      'InitLocal 2',
      'InitScoped 3 0',
    ]);
  });

  it('never gives an array index as a key operand', () => {
    const code = listing('a["0"]; a["01"]; a[4294967294]; a[4294967295]; ({ 1: 1, 1.5: 1 })');
    assert.deepEqual(
      code.filter((line) => /Field/.test(line)),
      ['GetField 01', 'GetField 4294967295', 'DefineField "1.5"'],
    );
  });

  it('keeps 0, -0 and "0" apart', () => {
    assert.deepEqual(compile('[0, -0, "0", 0]').constants, [0, -0, '0']);
  });

  it('reports comments but not the shebang, and where the code starts', () => {
    const unit = compile('#!/bin/x\n// a\n/*b*/ f()');
    assert.deepEqual(unit.comments, [
      { text: ' a', start: 9, end: 13 },
      { text: 'b', start: 14, end: 19 },
    ]);
    assert.equal(unit.firstStatement, 20);
    assert.equal(compile('// a').firstStatement, 4);
  });

  it('gives functions the source text that toString shows', () => {
    const source = 'class A { constructor() {} static /* c */ get b() {} }';
    const texts = compile(source).functions.map(({ name, start, end }) => [name, source.slice(start, end)]);
    assert.deepEqual(texts.slice(1), [
      ['A', source],
      ['get b', 'get b() {}'],
    ]);
  });

  for (const [source, instruction, text] of [
    ['x = [f(), 2];', 'NewArray', '[f(), 2]'],
    ['a.b.c = d + 1;', 'SetField', 'a.b.c = d + 1'],
    ['a.b.c = d + 1;', 'GetField', 'a.b'],
    ['a.b.c = d + 1;', 'Add', 'd + 1'],
    ['let a = f(1), b;', 'InitGlobal', 'a = f(1)'],
    ['x = { a: f(1) };', 'DefineField', 'a: f(1)'],
    ['x = new A(b).c(d);', 'Call', 'new A(b).c(d)'],
    ['for (const a of b) { () => a }', 'NewScope', 'for (const a of b)'],
    ['throw f();', 'Throw', 'throw f();'],
  ]) {
    it(`blames ${instruction} on ${text}`, () => assert.equal(blamed(source, instruction), text));
  }

  it('stops at statements, loop tests and loop updates, but not where there is no code', () => {
    const source = 'var v; for (let i = 0; i < 2; i++) { if (i) f(); } return_: g();';
    const stops = triples(source, compile(source).functions[0].statements).map(({ text }) => text);
    assert.deepEqual(stops, ['let i = 0', 'if (i)', 'f();', 'i++', 'i < 2', 'g();']);
  });

  for (const call of [
    'o.a.b()',
    'o["b"]()',
    'o.a[0]()',
    'o?.b()',
    'f().b()',
    'f(1)(2)',
    '[1, 2].b()',
    '({}).b()',
  ]) {
    it(`names the callee of ${call} as the host does`, () => {
      const subject = [...compile(call).functions[0].subjects.values()].at(-1);
      const run = new Function('o', 'f', call);
      assert.throws(() => run({ a: {} }, () => 1), { message: `${subject} is not a function` });
    });
  }

  describe('in hosted mode', () => {
    it('makes free names intrinsics and $ calls runtime calls', () => {
      const source = 'function each(f) { return $call(f, $self, $size(each), undefined); }';
      assert.deepEqual(listing(source, 'each', 'hosted'), [
        'GetLocal 2',
        'PushIntrinsic self',
        'PushIntrinsic each',
        'Runtime size 1',
        'PushUndefined',
        'Call 2',
        'Return',
      ]);
      const unit = compile(source, 'hosted');
      assert.deepEqual([unit.functions.length, unit.globals], [1, []]);
      assert.equal(functionNamed(unit, 'each').kind, FunctionKind.Method);
    });

    it('refuses anything but one function', () => {
      assert.match(refusal('function a() {} function b() {}', 'hosted').message, /one function/);
    });

    it('leaves $ names alone in a script', () => {
      assert.equal(listing('$size(1)')[0], 'GetName $size');
    });
  });
});
