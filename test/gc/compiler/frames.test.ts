import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Assembler, Label } from '../../../src/gc/compiler/assembler';
import type { FunctionCode } from '../../../src/gc/compiler/bytecode';
import { compile } from '../../../src/gc/compiler/compile';
import { instructionsOf } from '../../../src/gc/compiler/disassemble';
import { OPS, OP_LENGTH, Op } from '../../../src/gc/compiler/opcodes';

/** Follows every path through the finished code, without the assembler's own bookkeeping. */
function checkFrame(fn: FunctionCode) {
  const instructions = new Map(instructionsOf(fn).map((instruction) => [instruction.offset, instruction]));
  const depths = new Map<number, number>();
  const entry = 2 + fn.parameterCount + +fn.hasRest + +fn.usesArguments + +fn.usesNewTarget;
  const paths = [[0, entry], ...fn.handlers.map(({ target, depth }) => [target, depth + 2])];
  for (const [offset, depth] of paths) {
    assert.equal(depths.get(offset) ?? depth, depth, 'paths agree on the depth');
    if (depths.has(offset)) continue;
    depths.set(offset, depth);
    const instruction = instructions.get(offset);
    assert.ok(instruction, 'control reaches only the start of an instruction');
    const { op, operands } = instruction;
    const covers = ({ from, to }: { from: number; to: number }) => from <= offset && offset < to;
    assert.ok(entry <= depth && depth <= fn.frameSize, 'the stack stays within the frame');

    const handlers = fn.handlers.filter(covers);
    handlers.slice(1).forEach((outer, index) => {
      assert.ok(
        outer.from <= handlers[index].from && handlers[index].to <= outer.to,
        'inner handlers come first',
      );
    });
    if (op !== Op.Jump)
      assert.ok(
        handlers.every((handler) => handler.depth <= depth),
        'a handler only cuts',
      );
    if (op === Op.GetLocal || op === Op.SetLocal) {
      assert.equal(
        fn.locals.filter(covers).filter(({ slot }) => slot === operands[0]).length,
        1,
        'a local has a name',
      );
    }
    if (op === Op.GetScoped || op === Op.SetScoped || op === Op.InitScoped) {
      assert.ok(
        fn.scopeSlots.filter(covers).some(({ slot }) => slot === operands[0]),
        'a scope has a layout',
      );
    }
    OPS[op].operands.forEach((kind, index) => {
      if (kind === 'slot') assert.ok(operands[index] >= 0 && operands[index] < depth, 'a slot exists');
      if (kind === 'target') paths.push([operands[index], op === Op.Jump ? depth : depth - 1]);
    });
    if (![Op.Jump, Op.Return, Op.Throw, Op.Rethrow].includes(op)) {
      paths.push([offset + OP_LENGTH[op], depth + OPS[op].effect(operands.at(-1) ?? 0)]);
    }
  }
  assert.equal(fn.positions[0], 0);
}

const EXPRESSIONS = [
  'a',
  'this',
  'arguments',
  'new.target',
  '() => [a, b, this]',
  'E + E',
  '(E) && (E)',
  '(E) ?? (E)',
  '(E) ? (E) : (E)',
  '1 ? (E) : (E)',
  'a = (E)',
  'a.x ||= (E)',
  'a[E] += (E)',
  'a[E]++',
  'super.x ??= (E)',
  'super[E]--',
  'a?.[E]?.(E)',
  '(a?.b)(E)',
  'delete a?.[E].c',
  'new a(...[E])',
  '[E, , ...a]',
  '`${E}-${E}`',
  '{ [E]: () => {}, m() { super.m } }',
  '[a, a.b = (E), ...[b]] = (E)',
  '{ [E]: a.b, c: [b] = (E), ...a.r } = (E)',
  'class K extends (E) { #p = K; ["l"] = 1; [E] = 1; static [E]() {} #m() {} static { var v; () => v } }',
].map((form) => `(${form})`);

const STATEMENTS = [
  'E;',
  'return E;',
  'throw E;',
  'break;',
  'continue;',
  'break outer;',
  'continue outer;',
  'if (E) { S } else { S }',
  '{ let a = E; S S }',
  '{ const { a, b = E } = E; function g() { b } S }',
  'try { S } catch (a) { S }',
  'try { S } catch { S } finally { S }',
  'try { S S } finally { S }',
  'for (const a of E) { S S }',
  'for (const [a, b] of E) { S }',
  'for (a.b in E) { S }',
  'for (let a = E; E; E) { S }',
  'do { S } while (E);',
  'switch (E) { case E: let b; S default: S }',
];

const SIMPLE_STATEMENTS = 7;

/** Fills each E and S of a form with forms picked by `choices`, and with leaves once those run out. */
function expand(form: string, choices: number[], depth: number): string {
  return form.replace(/\b[ES]\b/g, (hole) => {
    const choice = choices.pop() ?? 0;
    const forms = hole === 'E' ? EXPRESSIONS : STATEMENTS;
    const leaves = hole === 'E' ? 5 : SIMPLE_STATEMENTS;
    return expand(forms[choice % (depth > 0 ? forms.length : leaves)], choices, depth - 1);
  });
}

describe('compiled frames', () => {
  it('hold their invariants in random programs', () => {
    const heads = ['m(a, b)', 'constructor(a = b, { b } = super(), ...c)', 'static m([a], b = E)'];
    const property = fc.property(
      fc.constantFrom(...heads),
      fc.array(fc.nat(), { minLength: 60, maxLength: 60 }),
      (head, choices) => {
        const source = expand(`class C extends D { ${head} { outer: while (a) { S S } } }`, [...choices], 4);
        compile(source).functions.forEach(checkFrame);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('are refused by the assembler when two paths disagree on the depth', () => {
    const assembler = new Assembler({ start: 0, end: 0 });
    const join = new Label();
    assembler.emit(Op.PushTrue);
    assembler.jump(Op.JumpIfTrue, join);
    assembler.emit(Op.PushNull);
    assert.throws(() => assembler.bind(join), /depths 0 and 1/);
  });
});
