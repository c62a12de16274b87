const NodeCache = require('node-cache');

const rates = new NodeCache({ stdTTL: 0.5, checkperiod: 0.1 });
let polls = 0;

const poller = setInterval(() => {
  if (polls++ === 8) {
    clearInterval(poller);
    rates.close();
    return;
  }
  for (const pair of ['EURUSD', 'USDJPY', 'GBPCHF']) rates.set(`${pair}@${polls}`, { pair, bid: polls });
  gc();
}, 20);
