let current = null;

function reconcile(props) {
  current = { props, children: new Array(40).fill(props.n), previous: current }; // LEAK
}

function next(left) {
  if (!left) return console.log('done');
  reconcile({ n: left });
  gc();
  setImmediate(() => next(left - 1));
}
next(8);
