import { QueryClient } from '@tanstack/query-core';

async function repeat(n, fn) {
  for (let i = 0; i < n; i++) {
    await fn(i);
    gc();
  }
}

const client = new QueryClient({ defaultOptions: { queries: { gcTime: 400 } } });

await repeat(8, async (i) => {
  await client.fetchQuery({ queryKey: ['issue', i], queryFn: async () => ({ number: i, labels: ['bug'] }) });
  await new Promise((r) => setTimeout(r, 20));
});
client.clear();
