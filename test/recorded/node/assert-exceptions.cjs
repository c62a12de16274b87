const assert = require('node:assert');

async function attempt(action) {
  try {
    await action();
    console.log('passes');
  } catch (error) {
    console.log(error.name, error.code, error.operator, error.generatedMessage, error.message);
  }
}

const failure = Object.assign(new TypeError('wrong type'), { code: 'E_TYPE', detail: { at: 1 } });
const fail = () => {
  throw failure;
};
const expectations = [
  [],
  [TypeError],
  [RangeError],
  [RangeError, 'mine'],
  [/^TypeError: wrong/],
  [/right/],
  [(error) => error === failure],
  [function isMine() {}],
  [{ name: 'TypeError', message: /type$/, detail: { at: 1 } }],
  [{ message: /type$/, code: 'E_OTHER' }],
  [{ missing: undefined }],
  [{ code: 1 }, 'mine'],
  [new TypeError('other')],
  [{}],
  ['wrong type'],
  ['mine'],
  [5],
];

(async () => {
  for (const rest of expectations) await attempt(() => assert.throws(fail, ...rest));
  await attempt(() => assert.throws(() => {}));
  await attempt(() => assert.throws(() => {}, TypeError, 'mine'));
  await attempt(() => assert.throws('text'));
  await attempt(() => assert.doesNotThrow(() => {}));
  await attempt(() => assert.doesNotThrow(fail, 'mine'));
  await attempt(() => assert.doesNotThrow(fail, /wrong/));
  await attempt(() => assert.doesNotThrow(fail, RangeError));
  await attempt(() => assert.rejects(async () => fail(), { code: 'E_TYPE' }));
  await attempt(() => assert.rejects(Promise.reject(1), { code: 'E_TYPE' }));
  await attempt(() => assert.rejects(Promise.resolve(), TypeError));
  await attempt(() => assert.rejects(fail));
  await attempt(() => assert.rejects(() => 1));
  await attempt(() => assert.rejects('text'));
  await attempt(() => assert.doesNotReject(Promise.reject(failure)));
})();
