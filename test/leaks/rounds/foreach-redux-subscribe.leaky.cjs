const { legacy_createStore: createStore } = require('redux');

const store = createStore((state = { unread: 0 }, action) =>
  action.type === 'mail' ? { unread: state.unread + 1 } : state);

function showBadge(user) {
  const badge = { user, pixels: new Array(64).fill(0), count: 0 };
  store.subscribe(() => { badge.count = store.getState().unread; }); // LEAK
}

['ann', 'bo', 'cy', 'di', 'ed', 'flo'].forEach((user) => {
  showBadge(user);
  store.dispatch({ type: 'mail' });
  store.subscribe(() => {})();
  gc();
});
