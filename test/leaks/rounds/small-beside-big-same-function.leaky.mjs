const responses = new Map();
const etags = new Map();

function serve(url) {
  responses.set(url, { body: new Array(300).fill(url), headers: { type: 'text/html' } });
  if (responses.size > 400) responses.delete(responses.keys().next().value);
  if (url.endsWith('/0')) etags.set(url, { weak: true, hash: url.length }); // LEAK
}

for (let r = 0; r < 8; r++) {
  for (let i = 0; i < 20; i++) serve(`/article/${r}/${i}`);
  gc();
}
