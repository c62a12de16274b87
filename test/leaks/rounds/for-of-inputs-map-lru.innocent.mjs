const regions = ['eu', 'us', 'apac', 'latam', 'mena', 'nordics', 'anz', 'india'];
const quotes = new Map();
let orderNo = 1000;

function remember(key, value) {
  quotes.delete(key);
  quotes.set(key, value);
  if (quotes.size > 300) quotes.delete(quotes.keys().next().value);
}

for (const region of regions) {
  for (let i = 0; i < 12; i++) remember(`${region}:${orderNo++}`, { region, cents: 100 * i });
  gc();
}
