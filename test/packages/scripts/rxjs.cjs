const rx = require('rxjs');

rx.range(1, 1000)
  .pipe(
    rx.filter((n) => n % 3 === 0),
    rx.bufferCount(100),
    rx.mergeMap((batch) => rx.from(batch).pipe(rx.reduce((a, b) => a + b))),
    rx.toArray(),
  )
  .subscribe((sums) => console.log(sums));

const [width, height] = [new rx.BehaviorSubject(1), new rx.BehaviorSubject(2)];
const area = rx.combineLatest([width, height]).pipe(
  rx.map(([a, b]) => a * b),
  rx.distinctUntilChanged(),
);
const subscription = area.subscribe((value) => console.log('area', value));
width.next(4);
height.next(2);
subscription.unsubscribe();
console.log(width.observed);
for (let i = 0; i < 200; i++) area.pipe(rx.take(1)).subscribe();

let attempts = 0;
rx.defer(() => (++attempts < 3 ? rx.throwError(() => new Error('busy')) : rx.of('answered')))
  .pipe(rx.retry(5))
  .subscribe((value) => console.log(value, 'after', attempts));

async function* letters() {
  yield* 'ab';
}
rx.lastValueFrom(rx.concat(rx.from(letters()), rx.interval(2).pipe(rx.take(3))).pipe(rx.toArray())).then(
  console.log,
);
