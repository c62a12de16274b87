import Ajv from 'ajv-8';
const validate = new Ajv({ allErrors: true }).compile({
  type: 'object',
  required: ['name'],
  properties: { name: { type: 'string' }, age: { type: 'integer', minimum: 0 } },
});
for (let round = 0; round < 8; round++) {
  console.log(
    validate({ name: 'Ann', age: round }),
    validate({ age: -1 }),
    validate.errors.map((e) => e.message),
  );
  globalThis.gc?.();
}
