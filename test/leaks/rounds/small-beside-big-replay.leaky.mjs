import { ReplaySubject } from 'rxjs';

const frames = new ReplaySubject(300);
const alerts = new ReplaySubject(); // LEAK

for (let r = 0; r < 9; r++) {
  for (let i = 0; i < 15; i++) frames.next({ r, samples: new Array(100).fill(i) });
  if (r % 2) alerts.next({ level: 'warn', text: `dropped frame in ${r}` }); // LEAK
  gc();
}
