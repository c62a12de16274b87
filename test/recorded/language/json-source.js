function attempt(action) {
  try {
    console.log(action());
  } catch (error) {
    console.log(`${error.name}: ${error.message}`);
  }
}

const text =
  ' { "big" : 12345678901234567890, "list": [1.0, -0, 1e2,"a\\"\\u0062:", null,true, []], "big": 1.50 } ';
JSON.parse(text, (key, value, context) => (console.log(JSON.stringify(key), context), value));
console.log(JSON.parse('[9007199254740993]', (...all) => (all[2].source ? BigInt(all[2].source) : all[1])));
console.log(
  JSON.parse(' 7.0 ', function () {
    return arguments[2].source;
  }),
);

// A value that the reviver has replaced has no text.
JSON.parse('[1, 2, [3], 4]', function (key, value, { source }) {
  if (value === 1) Object.assign(this, { 1: 20, 2: [3], 3: 4 });
  console.log(key, source);
  return value;
});

const raw = JSON.rawJSON('12345678901234567890');
console.log(raw, Object.isFrozen(raw), JSON.isRawJSON(raw), JSON.isRawJSON({ rawJSON: '1' }));
console.log(JSON.stringify(raw), JSON.stringify({ raw, list: [JSON.rawJSON('"\\u0061"')] }, null, 1));
console.log(
  JSON.stringify({ id: 2n ** 64n }, (_, value) => (typeof value === 'bigint' ? JSON.rawJSON(value) : value)),
);
for (const bad of ['', ' 1', '1\n', '{}', '[1]', 'x', undefined]) attempt(() => JSON.rawJSON(bad));
