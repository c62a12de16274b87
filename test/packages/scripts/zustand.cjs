const { createStore } = require('zustand/vanilla');
const { subscribeWithSelector } = require('zustand/middleware');
const { shallow } = require('zustand/vanilla/shallow');

const cart = createStore(
  subscribeWithSelector((set, get) => ({
    items: {},
    add: (name) => set(({ items }) => ({ items: { ...items, [name]: (items[name] ?? 0) + 1 } })),
    total: () => Object.values(get().items).reduce((a, b) => a + b, 0),
  })),
);
cart.subscribe(
  (state) => Object.keys(state.items),
  (now, before) => console.log(before, '->', now),
  { equalityFn: shallow },
);
for (let i = 0; i < 500; i++) cart.getState().add(['tea', 'milk', 'jam'][i % 3]);
console.log(cart.getState().total(), cart.getState().items, cart.getInitialState().items);
