const models = new Map();

function track(model) {
  models.set(model.id, new WeakRef(model)); // LEAK
}

function sync(i) {
  if (i >= 8) return Promise.resolve();
  for (let k = 0; k < 10; k++) track({ id: `m${i}-${k}`, attrs: new Array(50).fill(k) });
  return new Promise((resolve) => setTimeout(resolve, 1))
    .then(() => gc())
    .then(() => sync(i + 1));
}
await sync(0);
