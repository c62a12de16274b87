const DAYS = 7;
const KEEP_DAYS = 30;
const carts = {};

for (let day = 1; day <= DAYS; day++) {
  for (let v = 0; v < 8; v++) carts[`visitor-${day}-${v}`] = { day, items: [{ sku: v }] };
  for (const key of Object.keys(carts)) {
    if (day - carts[key].day >= KEEP_DAYS) delete carts[key];
  }
  global.gc();
}
console.log(Object.keys(carts).length, 'open carts');
