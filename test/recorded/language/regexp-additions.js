function attempt(action) {
  try {
    console.log(action());
  } catch (error) {
    console.log(`${error.name}: ${error.message}`);
  }
}

for (const text of [
  'a.b*c',
  '1+1',
  '_x-y z',
  '\n\t\u00a0\u2028',
  '😀\ud83d',
  '^$\\/[]{}()|?',
  ',=<>#&!%:;@~\'`"',
  '',
]) {
  const escaped = RegExp.escape(text);
  console.log(escaped, new RegExp(`^${escaped}$`, 'v').test(text));
}
attempt(() => RegExp.escape(1));

const MODIFIED = [
  [/(?i:a)b/, 'Ab', 'AB'],
  [/a(?-i:b(?i:c))/i, 'AbC', 'ABC'],
  [/(?i:[a-c]+|x)y/, '-BCy', '-XY'],
  [/(?m:^b$)/, 'a\nb\nc', 'ab'],
  [/(?-m:^)b/m, 'b', 'a\nb'],
  [/(?s:a.)b./, 'a\nbc', 'a\nb\n'],
  [/(a)(?i:\1)\1/, 'aAa', 'aAA'],
  [/(?<=(?i:k))(?is-m:é.)*!/u, 'KÉ\né\n!', 'é.!'],
];
for (const [pattern, ...texts] of MODIFIED)
  console.log(
    pattern,
    texts.map((text) => pattern.test(text)),
  );

const date = /(?<year>\d{4})-(?<month>\d\d)|(?<month>\d\d)\/(?<y\u{65}ar>\d{4})/dg;
for (const match of '2024-05 06/2025'.matchAll(date))
  console.log([...match], { ...match.groups }, match.indices.groups.year);
console.log('2024-05 06/2025'.replace(date, '$<month>.$<year>'));
console.log('06/2025'.replace(date, (...all) => all.at(-1).year));
const doubled = /^(?:(?:(?<c>a)|(?<c>b))\k<c>)+$/;
console.log(['aabb', 'bbaa', 'abab', 'aab'].map((text) => doubled.test(text)));
console.log(/[(?<a>]\(?<a>(?<a>x)/.exec('((<a>x').groups.a);

const nested = `${'(?:x|'.repeat(40)}(?<a>1)${')'.repeat(40)}`;
console.log(new RegExp(`${nested}|${nested}`).exec('1').groups.a);

for (const source of [
  '(?ii:a)',
  '(?i-i:a)',
  '(?-:a)',
  '(?x:a)',
  '(?i)a',
  '(?i--m:a)',
  '(?i:a',
  '(?<a>.)(?<a>.)',
  '(?:(?<a>.)|b)(?<a>.)',
  '(?<a>.)|(?<a>?:)',
  '(?<a>.)|(?<a>.)\\k<b>',
])
  attempt(() => new RegExp(source));
