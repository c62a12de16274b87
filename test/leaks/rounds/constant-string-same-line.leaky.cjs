const openLedger = (owner) => ({ title: 'ledger of ' + owner + ' ' + Date.now(), rules: { currency: 'NOK' }, rows: [] });

const ledger = openLedger('sales');

for (let i = 0; i < 8; i++) {
  for (let k = 0; k < 5; k++) ledger.rows.push({ amount: i * k, memo: `sale ${i}/${k}` }); // LEAK
  gc();
}
console.log(ledger.title.length);
