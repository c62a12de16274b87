import { Subject, map, filter } from 'rxjs';

const prices = new Subject();
class Chart {
  constructor(id) {
    this.id = id;
    this.points = [];
    this.sub = prices
      .pipe(
        filter((p) => p > 0),
        map((p) => p * 2),
      )
      .subscribe((p) => this.points.push(p));
  }
  close() {
    this.sub.unsubscribe();
  }
}
for (let round = 0; round < 6; round++) {
  for (let i = 0; i < 5; i++) new Chart(i).close();
  prices.next(round + 1);
  gc();
}
