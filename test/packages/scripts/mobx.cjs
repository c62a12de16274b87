const { autorun, flow, makeAutoObservable, observable, reaction, runInAction, toJS, when } = require('mobx');

class Order {
  lines = [];
  constructor() {
    makeAutoObservable(this);
  }
  get total() {
    return this.lines.reduce((sum, { price, count }) => sum + price * count, 0);
  }
  add(price, count) {
    this.lines.push({ price, count });
  }
}

const order = new Order();
const stop = autorun(() => console.log('total', order.total));
order.add(3, 2);
runInAction(() => {
  order.add(10, 1);
  order.lines[0].count++;
});
stop();

const sessions = observable.map();
let changes = 0;
reaction(
  () => sessions.size,
  () => changes++,
);
for (let i = 0; i < 200; i++) {
  runInAction(() => sessions.set(i, { user: { id: i } }));
  runInAction(() => sessions.delete(i - 2));
}
console.log(changes, toJS(sessions), JSON.stringify(order));

when(() => order.total > 100).then(() => console.log('large order'));
flow(function* () {
  order.add(yield Promise.resolve(50), 2);
})();
