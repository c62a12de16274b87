const querystring = require('node:querystring');

for (const text of ['', 'a=1&b=2&a=3&a', 'a+b=c%20d%C3%A9&&=x&y==', 'bad=%zz&cut=%C3', '__proto__=1']) {
  console.log(querystring.parse(text));
}
console.log(querystring.parse('a:1;b:2;c:3', ';', ':', { maxKeys: 2 }));
console.log(querystring.decode('a=b+c', null, null, { decodeURIComponent: (text) => `<${text}>` }));
console.log(querystring.stringify({ a: [1, 'é &'], b: [], c: null, d: NaN, e: true, f: 2n, g: {} }));
console.log(
  querystring.encode({ a: 1, b: 'x' }, ';', ':', { encodeURIComponent: (text) => text.toUpperCase() }),
);
console.log(
  querystring.escape("a b'~*"),
  querystring.unescape('a+b%21'),
  querystring.stringify('text') === '',
);
try {
  querystring.escape('\ud800');
} catch (error) {
  console.log(error.name, error.code);
}
querystring.escape = (text) => `[${text}]`;
console.log(querystring.stringify({ a: 'b' }));
