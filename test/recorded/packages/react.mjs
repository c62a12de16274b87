import React from 'react';
import TestRenderer from 'react-test-renderer';
globalThis.IS_REACT_ACT_ENVIRONMENT = true;
globalThis.IS_REACT_NATIVE_TEST_ENVIRONMENT = true;
const h = React.createElement,
  subs = new Set();
function Counter({ start }) {
  const [n, set] = React.useState(start);
  React.useEffect(() => {
    subs.add(set);
    return () => subs.delete(set);
  }, []);
  return h('button', { onClick: () => set(n + 1) }, `n=${n}`);
}
for (let round = 0; round < 8; round++) {
  let tree;
  await React.act(async () => {
    tree = TestRenderer.create(h(Counter, { start: round }));
  });
  await React.act(async () => tree.root.findByType('button').props.onClick());
  console.log(JSON.stringify(tree.toJSON()), subs.size);
  await React.act(async () => tree.unmount());
  globalThis.gc?.();
}
