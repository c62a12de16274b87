import assert from 'node:assert/strict';
import { compile } from '../../../src/gc/compiler/compile';
import { functionNamed, listing } from './listing';

const scopesOf = (text: string) => compile(text).scopes.map(({ variables }) => variables.map((v) => v.name));

describe('scope analysis', () => {
  const cases: [string, string, string[][]][] = [
    ['never captures a top-level variable', 'let a; var b; () => a + b', []],
    ['captures a variable of a top-level block', '{ let a, b; () => a }', [['a']]],
    ['shares a scope among closures', 'function f(a, x) { let b, y; () => a; () => b }', [['a', 'b']]],
    ['splits it for a parameter default', 'function f(a = 1) { let b; () => a + b }', [['a'], ['b']]],
    ['keeps it whole for a plain pattern', 'function f({ a }) { let b; () => a + b }', [['a', 'b']]],
    ['respects shadowing', 'function f(a) { (a) => a; () => { a; var a } }', []],
    ['does not take a key or label for a use', 'function f(a) { () => { a: o.a = { a: 1 } } }', []],
    ['makes none for a loop without closures', 'for (let i = 0; i < 3; i++) { const x = i }', []],
    ['captures `this` only for an arrow', 'function f() { () => this; function g() { this } }', [['this']]],
    ['captures `arguments`', 'function f() { () => arguments }', [['arguments']]],
    ["captures a function expression's name", '(function f() { f; () => f })', [['f']]],
    ['makes none for a plain class', 'class A extends B { constructor() { super() } m() {} }', []],
    ['captures a home object only for `super`', '({ m() { super.m } }); ({ m() {} })', [['%home']]],
    ['captures private names and fields', 'class A { #x; m() { A } }', [['A', '#x', '%fields']]],
  ];
  for (const [name, source, scopes] of cases) it(name, () => assert.deepEqual(scopesOf(source), scopes));

  it('hoists a nested `var` to the globals, but not a nested `let` or function', () => {
    const { globals } = compile('const a = 1; { var b; let c; function d() {} } class E {}');
    assert.deepEqual(
      globals.map(({ name, constant }) => [name, constant]),
      [
        ['a', true],
        ['b', false],
        ['E', false],
      ],
    );
  });

  it('counts only scope objects as hops', () => {
    const source = 'function f(a) { { let unused; return (b) => { let c; return function g() { a; b } } } }';
    assert.deepEqual(listing(source, 'g').slice(0, 3), ['GetOuter 1 0', 'Pop', 'GetOuter 0 0']);
  });

  it('closes over the innermost scope even when nothing of it is used', () => {
    assert.ok(
      listing('function f() { let a; () => a; function idle() {} }', 'f').includes('NewClosure <2 idle> 2'),
    );
  });

  it('asks for `arguments` and `new.target` only where they are used', () => {
    const unit = compile('function f() { () => arguments; function g() { new.target } }');
    const flags = ['f', 'g']
      .map((name) => functionNamed(unit, name))
      .map((fn) => [fn.usesArguments, fn.usesNewTarget]);
    assert.deepEqual(flags, [
      [true, false],
      [false, true],
    ]);
  });

  it("expects a constructor's fields, private methods and distinct stores", () => {
    const source = 'class A { a; #b() {} static c; constructor() { this.a = this.d = 1; this.d = 2 } }';
    assert.equal(functionNamed(compile(source), 'A').expectedFields, 3);
  });
});
