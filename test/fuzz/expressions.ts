/**
 * Variables and expressions have loose types, so that most of a program runs and does not throw: number, string,
 * bigint, any value, array, object, map, set (`e`), weak map, typed array, function, generator function, async
 * function (`y`), async generator function (`z`) and class (`k`). A condition (`c`), a small index (`x`) and an
 * iterable (`r`) are only ever expressions.
 */
export const TYPES = [...'nsbvaomewtfgyzkcxr'];

/** One template a line. `program.ts` explains the placeholders. */
export const lines = (text: string): string[] => text.trim().split(/\s*\n\s*/);

/** For each type, expressions that need no variable and cannot throw. */
export const LEAVES: Readonly<Record<string, readonly string[]>> = {
  n: ['%number'],
  s: ['%string'],
  b: ['%bigint'],
  v: ['%number', '%string', '%constant', '({ p: %number })'],
  a: ['[]', '[%number, %number, %number]', '[%string, , { q: %number }, %constant]', '[3, 1, 2, 1]'],
  o: ['({})', '({ p: %number, q: %string })', '({ q: %number, p: %number, next: {} })', 'new Base(%number)'],
  m: ['new Map()', 'new Map([[%number, {}], [%string, 1]])'],
  e: ['new Set()', 'new Set([%number, %string, {}])'],
  w: ['new WeakMap()'],
  t: ['new %typed(4)', 'new %typed([%number, %number, %number])'],
  f: ['((x) => x)', '((x, y) => [y, typeof x])'],
  g: ['(function* (x) { yield x; yield %number; })'],
  y: ['(async (x) => x)'],
  z: ['(async function* (x) { yield x; yield %string; })'],
  k: ['Base'],
  c: ['true', 'false'],
  x: ['%small'],
  r: ['[%number, %string]'],
};

/** Whatever could double in a loop goes through `cut` or `slice`. */
export const EXPRESSIONS: Readonly<Record<string, readonly string[]>> = {
  n: lines(`
    ($n %arithmetic $n)
    ($n %arithmetic $n)
    (#n %arithmetic #n)
    (#n %arithmetic %number)
    (#n %arithmetic %small)
    (%number %arithmetic #n)
    (#n %arithmetic (@n %arithmetic= $n))
    (@n %arithmetic= $n)
    (@n %logical= $n)
    (@n = $n)
    (@n%step)
    (%step@n)
    (- $n)
    (~ $n)
    (+ $s)
    ($c ? $n : $n)
    ($n %logical $n)
    Math.%math($n)
    Math.%math2($n, $n)
    $a.length
    $s.length
    $m.size
    $e.size
    $a.indexOf($v)
    $s.indexOf($s, $x)
    $s.lastIndexOf($s)
    $s.charCodeAt($x)
    $s.search(%regexp)
    ($t[$x] ?? 0)
    Number($b)
    parseInt($s)
    ($v >>> $n)`),
  s: lines(`
    cut($s + $s)
    cut($s + $v)
    cut($n + $s)
    cut(\`<\${$v}|\${$n}>\`)
    cut(String.raw\`a\${$s}\\n\`)
    (typeof $v)
    String($n)
    ($n).toString(2 + $x)
    ($n).toFixed($x)
    $b.toString(16)
    $s.slice($n, $n)
    $s.slice($x)
    $s.substring($x, $n)
    $s.charAt($x)
    $s.toUpperCase()
    $s.trim()
    $s.padStart($x * 3, $s)
    cut($s.repeat($x))
    cut($s.replace(%regexp, %replacement))
    cut($s.replace(%regexp, (~s) => $R$s))
    cut($s.replaceAll($s, %replacement))
    cut($a.join($s))
    cut(String(JSON.stringify($v)))
    ($c ? $s : $s)`),
  b: lines(`
    cut($b %modest $b)
    cut($b << BigInt($x * 9))
    ($b >> BigInt($x))
    cut($b ** BigInt($x))
    (- $b)
    (~ $b)
    (@b%step)
    BigInt($n | 0)
    BigInt.asUintN($x * 8, $b)`),
  c: lines(`
    ($n %comparison $n)
    (#n %comparison #n)
    (#n %comparison %number)
    (#v %comparison %constant)
    (#v %comparison %small)
    ($v %comparison $v)
    ($s %comparison $s)
    ($b %comparison $n)
    (!$v)
    (!$c)
    ($c %logical $c)
    (typeof #v === 'number')
    (#n & 1)
    (%key in $o)
    ($x in $a)
    ($v instanceof $k)
    Object.is($n, $n)
    Object.hasOwn($o, %key)
    $a.includes($v)
    $s.startsWith($s)
    $m.has($v)
    $m.delete($v)
    $e.has($v)
    $e.delete($v)
    $w.has($o)
    $w.delete($o)
    %regexp.test($s)
    Reflect.set($o, %key, $v, $o)
    (delete $o.%field)`),
  x: ['%small', '($n & 7)', '(#n & 3)'],
  v: lines(`
    $n
    $n
    $s
    $c
    $o
    $o
    ($c ? $b : $f)
    [$n, $s]
    cut($v %modest $v)
    cut(#v %modest #v)
    ($v %arithmetic $n)
    (#v %arithmetic %small)
    ($v %logical $v)
    ($v, $v)
    (@v = $v)
    (@v %logical= $v)
    (@v%step)
    (%step@v)
    (- $v)
    (void $v)
    $o.%field
    #o.%field
    #o.%field
    $o[%key]
    ($v)?.%field
    $o.next?.next?.[%key]
    ($o.%field = $v)
    ($o.%field %logical= $v)
    ($o.%field%step)
    (%step$o[%key])
    (#a[$x]%step)
    $o.%method?.($v, $n)
    #o.%method?.($v)
    $a[$x]
    #a[#n]
    $a.at($n)
    $a.pop()
    $a.shift()
    $a.%search($f)
    $a.reduce($f, $v)
    $s[$x]
    $t[$n]
    $m.get($v)
    $m.keys().next().value
    $w.get($o)
    $f($v, $v)
    #f($n)
    #f()
    #f($v, $n, $s)
    $f(...$a)
    $f.call(null, $v)
    $f.apply(null, $a)
    $g($v).next().value
    new WeakRef($o).deref()
    %regexp.exec($s)?.[1]`),
  a: lines(`
    [$v, $v]
    [$n, , $v, ,]
    [...$r, $v].slice(-9)
    new Array($x)
    Array.from($r)
    Array.from({ length: $x }, $f)
    $a.slice($n)
    $a.concat($a, $v).slice(-9)
    $a.%visit($f).slice(-9)
    $a.splice($x, $x, $v)
    $a.toReversed()
    $a.toSpliced($x, 1)
    $a.flat().slice(-9)
    [$n, $n, $s, , $n].sort()
    [$n | 0, $n | 0, $n | 0].sort((x, y) => y - x)
    Object.%view($o)
    Reflect.ownKeys($o).map(String)
    $s.split(%regexp, 6)
    $s.split($s, 6)`),
  o: lines(`
    ({ p: $v, q: $v })
    ({ q: $n, p: $n, next: $o })
    ({ %field: $v, [%key]: $v, ...$o })
    ({ __proto__: unwrapped($o), %field: $v })
    ({ p: $n, %method(~v, ~v) $M })
    ({ get %field() $M, set %field(~v) $M })
    ({ q: $v, valueOf() $M })
    new $k($v, $n)
    new #k($n)
    Reflect.construct($k, [$v], $k)
    Object.create(unwrapped($o))
    Object.assign({}, $o, $o)
    Object.fromEntries([[%key, $v], [$s, $n]])
    asObject($o.next)
    asObject($a[$x])
    asObject($m.get($v))
    asObject($w.get($o))
    wrapped($o, {})
    spy($o)
    ($c ? $o : $o)`),
  m: ['new Map($m)', 'new Map([[$v, $v], [$o, $n]])', '$m.set($v, $v)'],
  e: ['new Set($r)', '$e.add($v)'],
  w: ['new WeakMap([[$o, $v]])', '$w.set($o, $o)'],
  t: ['new %typed($t)', '$t.subarray($x)', '$t.map((~n) => $R$n)', '$t.fill($n, $x)', '$t.toSorted()'],
  f: lines(`
    ((~v, ~v) => $F)
    (function (~v, ~v = %number) $F)
    ((~v) => $R$v)
    ((...~a) => $F)
    ((~n) => () => ^1%step)($n)
    $f.bind(null, $v)`),
  g: ['(function* (~v) $G)'],
  y: ['(async (~v) => $Y)', '(async function (~v) $Y)'],
  z: ['(async function* (~v) $Z)'],
  k: ['#k'],
  r: ['$a', '$a', '$s', '$e', '$t', '$m.%view()', '$a.%view()', '$g($v)', 'counter($x)'],
};

/** Expressions of any type that are allowed only in some places. */
export const IN_PLACE = {
  method: ['this.%field', 'this.%field', '(this.%field = $v)', '(this.%field%step)', 'super.%field'],
  class: lines(`
    this.#_x
    (this.#_x = $v)
    (this.#_x %arithmetic= $n)
    (this.#_x%step)
    this.#_y($v)
    (#_x in $o)
    super.%method?.($v)
    (super.%field = $v)`),
  generator: ['(yield $v)', '(yield $n)', '(yield* $r)'],
  async: ['(await $v)', '(await $y($v))', '(await { then(settle) { settle(%number); } })'],
};
