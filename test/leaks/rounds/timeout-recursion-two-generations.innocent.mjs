function hashlru(max) {
  let fresh = new Map();
  let stale = new Map();
  return {
    get: (k) => fresh.get(k) ?? stale.get(k),
    set(k, v) {
      fresh.set(k, v);
      if (fresh.size >= max) [stale, fresh] = [fresh, new Map()];
    },
  };
}

const dns = hashlru(150);
function poll(n) {
  for (let i = 0; i < 10; i++) dns.set(`host-${n}-${i}.test`, { family: 4, octets: [10, 0, n, i] });
  gc();
  if (n < 8) setTimeout(poll, 5, n + 1);
}
poll(1);
