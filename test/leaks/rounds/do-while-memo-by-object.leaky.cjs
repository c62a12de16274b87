const memoize = require('lodash/memoize');

const layout = memoize((opts) => ({ columns: new Array(opts.cols).fill(opts.width / opts.cols) })); // LEAK

function render() {
  return layout({ cols: 12, width: 960 }).columns.length; // LEAK
}

let pass = 0;
do {
  for (let i = 0; i < 9; i++) render();
  gc();
} while (++pass < 6);
