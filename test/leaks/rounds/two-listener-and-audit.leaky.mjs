import EventEmitter from 'eventemitter3';

const network = new EventEmitter();
const audit = [];

function openTill(id) {
  const till = { id, drawer: new Array(50).fill(0), offline: false };
  network.on('down', () => { till.offline = true; }); // LEAK
}

function sell(sku) {
  audit.push({ sku, lines: [sku, 'vat'] }); // LEAK
}

for (let shift = 0; shift < 8; shift++) {
  openTill(shift);
  for (let i = 0; i < 10; i++) sell(`sku-${shift}-${i}`);
  gc();
}
