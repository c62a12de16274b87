import punycode from 'node:punycode';
import url from 'node:url';

function attempt(action) {
  try {
    console.log(action());
  } catch (error) {
    console.log(error.name, error.message, { ...error });
  }
}

console.log(new URL(' HTTPS://u:p w@München.de:443/a/../b c?x=1&y=é#top'), url.URL === URL);
for (const input of [
  'http://a.b:80/',
  'ws://a.b:81/c/./d',
  'http://0x7f.1/',
  'http://[0:0::1]:8/',
  'blob:https://a.b/c',
  'x:/.//y',
  'data:,a?b',
  'file:///C|/a',
]) {
  const { href, origin, host, port, pathname, search } = new URL(input);
  console.log(href, origin, [host, port, pathname, search]);
}
console.log(new URL('../d?e', 'http://a/b/c/').href, URL.canParse('http://a.1/'), URL.parse('/a'));
attempt(() => new URL('/a', 'b'));

// A URL and its parameters stay in step.
const address = new URL('http://a.b/?z=1&y=%E2%82%AC+%ff&z=3');
const params = address.searchParams;
params.append('a b', "'&~");
params.set('z', 2);
params.sort();
Object.assign(address, {
  protocol: 'wss',
  host: 'c.d:90',
  pathname: 'e f',
  hash: 'g',
  username: '@',
  port: 'x',
});
console.log(JSON.stringify(address), params, params.size, params.keys());
address.search = 'k=1&k=2';
params.delete('k', '1');
console.log(address.href, params.getAll('k'), params.has('k', '1'), Object.fromEntries(params));
console.log(`${new URLSearchParams({ a: [1, 2] })}&${new URLSearchParams(new Map([['b', null]]))}`);
attempt(() => new URLSearchParams([['a']]));

console.log(url.parse('http://u%20:p@A.b:80/c d?e=1&e=2#f', true), url.parse('//a/b').pathname);
console.log(url.format({ protocol: 'http', hostname: '::1', port: 8, pathname: 'a#', query: { b: ' ' } }));
console.log(url.format(new URL('http://u@é.fr/?a#b'), { unicode: true, auth: false, fragment: false }));
for (const [base, reference] of [
  ['http://a/b/c?d', '../../e'],
  ['/a/b', 'c/.'],
  ['a/b', '../../c'],
  ['http://a/b', '//c'],
  ['mailto:a@b', '?c'],
  ['http://a/b', 'https:c'],
])
  console.log(url.resolve(base, reference));

console.log(url.pathToFileURL('/a b/%#?/').href, url.fileURLToPath('file:///a%20b/c'));
console.log(
  url.fileURLToPath('file:///C:/a', { windows: true }),
  url.urlToHttpOptions(new URL('http://a:b@[::1]:8/c?d')),
);
attempt(() => url.fileURLToPath('http://a/'));
console.log(url.domainToASCII('español.com'), url.domainToUnicode('xn--espaol-zwa.com'), [
  url.domainToASCII('a b'),
]);
console.log(punycode.encode('mañana'));
