import {
  applyMiddleware,
  bindActionCreators,
  combineReducers,
  legacy_createStore as createStore,
} from 'redux';

const todos = (state = [], action) => {
  if (action.type === 'add') return [...state.slice(-4), { text: action.text, done: false }];
  return action.type === 'toggle'
    ? state.map((todo, i) => (i === action.index ? { ...todo, done: !todo.done } : todo))
    : state;
};
const count = (state = 0, { type }) => state + Number(type === 'add');
const thunk = (api) => (next) => (action) =>
  typeof action === 'function' ? action(api.dispatch) : next(action);

const store = createStore(combineReducers({ todos, count }), applyMiddleware(thunk));
let heard = 0;
const unsubscribe = store.subscribe(() => heard++);
const { add } = bindActionCreators({ add: (text) => ({ type: 'add', text }) }, store.dispatch);
for (let i = 0; i < 500; i++) add(`task ${i}`);
unsubscribe();
await store.dispatch(async (dispatch) => dispatch({ type: 'toggle', index: await Promise.resolve(1) }));
console.log(store.getState(), heard);
try {
  store.dispatch(new Map());
} catch (error) {
  console.log(error.message);
}
