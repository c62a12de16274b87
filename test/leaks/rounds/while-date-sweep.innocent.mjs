import { setTimeout as sleep } from 'node:timers/promises';

const TTL = 600;
const tokens = new Map();

function issue(user) {
  const now = Date.now();
  for (const [key, token] of tokens) if (token.expires <= now) tokens.delete(key);
  tokens.set(user, { user, scopes: ['read'], expires: now + TTL });
}

let minute = 0;
while (minute < 8) {
  for (let u = 0; u < 5; u++) issue(`u${minute}.${u}`);
  await sleep(20);
  gc();
  minute++;
}
