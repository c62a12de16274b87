const leases = new Map();

function lock(resource) {
  const lease = { resource, renewals: 0 }; // LEAK
  lease.timer = setInterval(() => lease.renewals++, 60_000); // LEAK
  leases.set(resource, lease); // LEAK
}

function unlock(resource) {
  const lease = leases.get(resource.id);
  if (!lease) return;
  clearInterval(lease.timer);
  leases.delete(resource.id);
}

let cycle = 0;
setInterval(() => {
  for (let i = 0; i < 4; i++) {
    lock(`row-${cycle}-${i}`);
    unlock(`row-${cycle}-${i}`);
  }
  gc();
  if (++cycle > 7) process.exit();
}, 10);
