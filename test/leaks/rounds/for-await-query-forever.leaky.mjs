import { QueryClient } from '@tanstack/query-core';

const client = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } }); // LEAK

async function* keystrokes() {
  for (let n = 0; n < 7; n++) yield `term ${n}`;
}

for await (const term of keystrokes()) {
  await client.fetchQuery({ queryKey: ['search', term], queryFn: async () => [{ hit: term }] }); // LEAK
  gc();
}
