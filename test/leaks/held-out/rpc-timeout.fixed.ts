type OpenCall = { args: object; resolve: (value: unknown) => void; timer: ReturnType<typeof setTimeout> };

const ROUNDS = 8;
const open = new Map<number, OpenCall>();
let lastId = 0;

function publish(id: number): void {
  if (id % 4 !== 0) setImmediate(onReply, id, { inStock: true }); // one worker of four is down
}

function onReply(id: number, value: unknown): void {
  const entry = open.get(id);
  if (!entry) return;
  open.delete(id);
  clearTimeout(entry.timer);
  entry.resolve(value);
}

function call(args: object): Promise<unknown> {
  const id = ++lastId;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      open.delete(id);
      reject(new Error(`no reply to call ${id}`));
    }, 10);
    open.set(id, { args, resolve, timer });
    publish(id);
  });
}

async function main(): Promise<void> {
  for (let round = 0; round < ROUNDS; round++) {
    await Promise.allSettled(Array.from({ length: 20 }, (_, i) => call({ sku: `A${round}-${i}` })));
    gc();
  }
}
main();
