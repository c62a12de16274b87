const Ajv = require('ajv-8');

const ROUNDS = 8;
const ajv = new Ajv();
const orderSchema = () => ({ type: 'object', required: ['sku'], properties: { sku: { type: 'string' } } });

function handle(body) {
  const validate = ajv.compile(orderSchema()); // LEAK
  return validate(body);
}

for (let round = 0; round < ROUNDS; round++) {
  for (let i = 0; i < 10; i++) handle({ sku: `s${i}` });
  gc();
}
