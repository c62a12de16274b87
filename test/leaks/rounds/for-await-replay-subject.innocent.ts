import { ReplaySubject } from 'rxjs';

type Message = { id: number; text: string };
const backlog = new ReplaySubject<Message>(200);

async function* pages(count: number): AsyncGenerator<Message[]> {
  for (let p = 0; p < count; p++) {
    yield Array.from({ length: 5 }, (_, i) => ({ id: p * 5 + i, text: `hello ${p}.${i}` }));
  }
}

for await (const page of pages(8)) {
  page.forEach((m) => backlog.next(m));
  gc();
}
