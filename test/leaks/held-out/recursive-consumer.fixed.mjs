import { setTimeout as sleep } from 'node:timers/promises';

const ROUNDS = 8;
const BATCH = 10;
const totals = { eu: 0, us: 0 };
let offset = 0;

async function receive() {
  await sleep(1);
  const region = offset % 2 ? 'eu' : 'us';
  return { offset: ++offset, region, lines: Array.from({ length: 8 }, (_, i) => ({ sku: i, quantity: 2 })) };
}

async function handle(message) {
  for (const line of message.lines) totals[message.region] += line.quantity;
}

async function consume() {
  const message = await receive();
  await handle(message);
  if (message.offset % BATCH === 0) gc();
  if (message.offset === ROUNDS * BATCH) return console.log(totals);
  consume();
}

consume();
