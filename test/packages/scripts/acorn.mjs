import { parse, tokenizer } from 'acorn';

const source = `export default class Queue extends Base {
  #items = [];
  async *drain({ limit = 10n, ...rest } = {}) {
    for await (const item of this.#items) yield \`\${item?.name ?? /(?<x>\\p{L})+/u}\`;
  }
}`;
const options = { ecmaVersion: 2022, sourceType: 'module', locations: true };
const counts = {};
function visit(node) {
  if (typeof node?.type === 'string') counts[node.type] = (counts[node.type] ?? 0) + 1;
  if (typeof node === 'object' && node) Object.values(node).forEach(visit);
}
for (let i = 0; i < 12; i++) visit(parse(source, options));
console.log(counts);
console.log(parse('a = 1', { ecmaVersion: 5 }).body[0].expression);
console.log([...tokenizer('x /= 2 // half', options)].map(({ type }) => type.label));
try {
  parse('let a;\nlet a;', options);
} catch (error) {
  console.log(error.name, error.message, error.pos);
}
