import { QueryClient, QueryObserver } from '@tanstack/query-core';
const client = new QueryClient({ defaultOptions: { queries: { gcTime: 5, retry: false } } }),
  wait = () => new Promise((r) => setTimeout(r, 30));
for (let round = 0; round < 8; round++) {
  const observer = new QueryObserver(client, {
    queryKey: ['user', round],
    queryFn: async () => ({ id: round }),
  });
  const off = observer.subscribe((r) => console.log(r.status, r.data, r.error?.message));
  await wait();
  off();
  await wait();
  console.log(client.getQueryCache().getAll().length);
  globalThis.gc?.();
}
