// https://github.com/vuejs/core/pull/4184: a stopped effect scope stays listed in its parent
import { computed, effect, effectScope, ref } from 'vue-reactivity-leaky';

const ROUNDS = 8;
const taxRate = ref(0.2);
const table = effectScope();
let rows = [];

function mountRow(product) {
  const row = { product, text: '', scope: effectScope() }; // LEAK
  row.scope.run(() => {
    const gross = computed(() => product.net * (1 + taxRate.value));
    effect(() => {
      row.text = `${product.name}: ${gross.value.toFixed(2)}`;
    });
  });
  return row;
}

function showPage(page) {
  for (const row of rows) row.scope.stop();
  const products = Array.from({ length: 10 }, (_, i) => ({ name: `item ${page * 10 + i}`, net: 5 + i }));
  rows = table.run(() => products.map(mountRow)); // LEAK
}

for (let round = 0; round < ROUNDS; round++) {
  showPage(round);
  taxRate.value = round % 2 ? 0.2 : 0.1;
  gc();
}
console.log(rows[0].text);
