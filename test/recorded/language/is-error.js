const lookalike = Object.create(Error.prototype);
const values = [
  new TypeError(),
  new (class extends Error {})(),
  lookalike,
  new Proxy(new Error(), {}),
  'Error',
  undefined,
];
console.log(values.map(Error.isError));
