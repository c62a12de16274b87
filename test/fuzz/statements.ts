import { lines } from './expressions';

/** What every program starts with. `fuel` ends recursion, and loops over collections that grow. */
export const PRELUDE = `let fuel = 0;
const mark = Symbol('mark');
const cut = (x) => typeof x === 'bigint' ? BigInt.asIntN(96, x) : typeof x === 'string' && x.length > 200 ? x.slice(-70) : x;
const asObject = (x) => typeof x === 'object' && x !== null && !Array.isArray(x) ? x : { r: x };
const caught = (x) => console.log('caught', x instanceof Error ? x.name : x);
const counter = (n) => ({ [Symbol.iterator]() { return this; }, next: () => ({ done: n <= 0, value: n-- }), return() { console.log('closed', n); return {}; } });
const targets = new WeakMap(), unwrapped = (o) => targets.get(o) ?? o;
const wrapped = (o, traps) => { const p = new Proxy(unwrapped(o), traps); targets.set(p, unwrapped(o)); return p; };
const spy = (o) => wrapped(o, { get: (t, k, r) => k === 'q' ? 'spied' : Reflect.get(t, k, r), set: (t, k, v) => Reflect.set(t, k, v), has: (t, k) => k === 's' || k in t });
class Base { constructor(x) { this.p = x; } m(x) { return x ?? this.q; } }
`;

/** These leave their variables in scope. None can throw, given no fuel and leaves for its expressions. */
export const DECLARATIONS = lines(`
  %let ~n = $n;
  %let ~n = $n, ~n = $n;
  %let ~v = $v;
  let ~v;
  const ~i = $n;
  %let ~s = $s;
  %let ~b = $b;
  %let ~a = $a;
  %let ~o = $o;
  %let ~o = $o;
  let ~m = $m;
  let ~e = $e;
  let ~w = $w;
  let ~t = $t;
  let ~f = $f;
  %let [~v, , ~v = $n, ...~a] = $r;
  %let { p: ~v, [%key]: ~v = $v, ...~o } = $o;
  function ~F(~v, ~v) $F
  function ~F(~v) $F
  function ~F(~v, { p: ~v, q: ~v = %number } = {}, ...~a) $F
  function ~F(~v, ~v) { arguments[0] = %number; ^3 = %string; return [^2, arguments[1], arguments.length]; }
  const ~F = ((~n, ~o) => (~v) => $F)($n, $o);
  function* ~G(~v) $G
  async function ~Y(~v) $Y
  async function* ~Z(~v) $Z
  function ~K(x, y) { this.%field = x; if (y) this.%field = y; this.%field = new.target.length; }
  class ~K { #_x = %number; %field = %string; #_y(x) { return x; } constructor(~v) { this.%field = ^2; } m(~v) $C get %field() $C }
  class ~K extends $k { #_x = {}; static s = %number; static { this.r = this.s; } #_y(x) { return [x]; } %method(~v) $C set %field(~v) $C }
  class ~K extends $k { #_x; #_y() { return this.#_x; } constructor(~v) { super(^2, 1); this.#_x = ^2; } k(~v) $C }`);

/** A program favours some of these groups, so that what is in one meets itself often. */
export const STATEMENTS: readonly (readonly string[])[] = [
  `console.log($v, $n);
   console.log(#n, #n, #v);
   console.log($s, $c);
   console.log($o);
   console.log($a);
   console.log($v);`,

  `@n = $n;
   @n %arithmetic= $n;
   @n %arithmetic= #n;
   @n %arithmetic= %small;
   @n = ^1 %arithmetic %number;
   @n = #n %arithmetic #n; console.log(^1);
   @n%step;
   %step@n;
   @v%step;
   @v = $v;
   @v %modest= $v; ^1 = cut(^1);
   @v %logical= $v;
   @b %modest= $b; ^1 = cut(^1);
   @s += $v; ^1 = cut(^1);
   @s = $s;
   { let long = $s.padEnd(260, 'xyz'), old = long; for (let i = 0; i < 4; i++) { long += $s; console.log(long.at(-1), (old + i).slice(-3)); old = long; long = long.slice($x); } @s = cut(long); console.log(old); }
   [@n, @n] = [$n, $n];
   [@v, $o.%field = $n, ...@a] = $r;
   ({ p: @v, next: { q: @v = $v } = {} } = $o);`,

  `if ($c) $B
   if ($c) $B else $B
   if ($v) $B else if ($c) $B
   $B
   $N: $B
   for (%let ~i = 0; ^1 < %rounds; ^1++) $L
   for (let ~i = %rounds; ^1 > 0; --^1) $L
   for (let ~i = %edge, ~i = ^1 + 4; ^1 <= ^2; ^1 += 1) $L
   $O: for (let ~i = 0; ^1 !== %rounds; ^1 = ^1 + 1) $L
   $O: for (%each ~V of $r) $L
   for (const [~V, ~V] of $m) $L
   for (%each ~S in $o) $L
   { let ~i = 0; while (^1++ < %rounds) $L }
   { let ~i = %rounds; do $L while (--^1 > 0); }
   switch ($x) { case 0: $W case 1: case $n: $W break; default: $W case 3: $W }
   switch ($v) { case %string: $W break; case %number: $W case %constant: $W }
   try $B catch (error) { caught(error); }
   try $B finally $B
   try $B catch { $B } finally $B
   if ($c) throw $v;
   @n = eval('#n %arithmetic #n'); console.log(eval('(() => #v)()'));
   @v = Function('a', 'b', 'with ({ b }) { b %arithmetic= a; return b; }')($n, $n);
   { function hoisted() { return %number; } } console.log(typeof hoisted, (function () { return typeof this; }).call($v));`,

  `@o = $o;
   $o.%field = $v;
   #o.%field = #n;
   #o.next = $o;
   $o[%key] = $v;
   #o[$s] = $v;
   #o.%field %arithmetic= $n;
   #o[%key] %arithmetic= $n;
   #o.%field%step;
   delete $o[%key];
   @o = { p: $v, next: ^1 };
   @o = asObject(^1.next);
   for (let i = 0; i < 24; i++) @o = { p: i + 0.5, next: i % 9 ? ^1 : null };
   { const ~O = $o; for (let i = 0; i < 40; i++) ^1['k' + i] = i; for (let i = 2; i < 40; i++) delete ^1['k' + i]; }
   gc();`,

  `Reflect.setPrototypeOf($o, $c ? Base.prototype : { %field: $v });
   $k.prototype.%field = $v;
   $k.prototype.%method = $f;
   delete $k.prototype.%method;
   #o.%method = $f;
   { const heir = Object.create(spy($o)); heir.%field = $n; console.log(heir.%field, %key in heir, Object.keys(heir)); }
   Reflect.defineProperty($o, %key, { value: $v, writable: $c, enumerable: $c, configurable: true });
   Reflect.defineProperty($c ? $o : $k.prototype, %key, { get() $M, set(~v) $M, configurable: true });
   if ($c) Object.%lock($o);
   for (const ~O of [$o, $o, #o, #o, new $k(1)]) { console.log(^1.%field, ^1.%method?.(1)); $B ^1.%field = $n; }
   for (let ~i = 0; ^1 < 4; ^1++) { console.log(#o.%field, #o.%method?.(^1), new #k(^1)); if (^1 === 1) $B }`,

  `@a = $a;
   $a.push($v);
   #a.push($o, $n);
   #a.unshift($v);
   #a.shift();
   #a[$x] = $v;
   #a[$x] %arithmetic= $n;
   #a[$x * 5] = $n;
   #a.length = $x;
   delete #a[$x];
   #a.reverse();
   #a.fill($v, $x);
   #a.copyWithin($x, $x);
   { const ~A = $a; for (let i = 0; i < 30; i++) { ^1.push({ p: i }); if (i % 5) ^1.shift(); } }
   { const ~A = Array.from({ length: 40 }, (_, i) => [i]); ^1.unshift($v, {}); ^1.splice($x, $x, $v); ^1.push(^1.shift()); console.log(^1.length, ^1.slice(0, 9), ^1.slice(-2)); }
   if ($c && $c) Object.%lock($a);
   #t[$x] = $n;
   #t[$x] %arithmetic= $n;
   console.log($t);`,

  `#m.set($v, $v);
   #m.set($o, $o);
   #m.delete($v);
   #e.add($v);
   #w.set(#o, $v);
   @m = $m;
   @e = $e;
   if ($c) #m.clear();
   new Map($m).forEach($f);
   { const ~M = $m; for (let i = 0; i < 20; i++) { ^1.set($n + i, [i]); if (^1.size > 4) ^1.delete(^1.keys().next().value); } }
   { const ~E = $e; for (const ~V of ^1) { if (--fuel < 0) break; ^1.delete(^2); if ($c) ^1.add($v); } }
   { let key = #o; for (let i = 0; i < 5; i++) #w.set(key, (key = { p: i })); }
   console.log($m, $e);`,

  `@f = $f;
   console.log(#f($v, $v));
   for (let ~i = 0; ^1 < 3; ^1++) { @f = () => ^1 + ($R$n); console.log(#f()); }
   { const run = $g($v); console.log(run.next(), run.next($v)); $B console.log(run.return($n), run.next()); }
   { const run = $g($v); run.next(); console.log(run.throw($n)); }
   console.log([...$g($v)]);
   $y($v).then((~v) => $F).catch(caught);
   $y($v).finally($f).then(console.log, caught);
   Promise.%combinator([$y($v), $y($n), $v]).then((x) => console.log(typeof x), caught);
   (async () => { for await (const ~V of $z(1)) { console.log(^1); if (--fuel < 0) break; } })().catch(caught);`,
].map(lines);
