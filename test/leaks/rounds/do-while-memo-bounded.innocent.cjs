const memoize = require('lodash/memoize');

const swatch = memoize((hue) => ({ hue, css: `hsl(${hue} 80% 50%)`, shades: [hue, hue + 1, hue + 2] }));

let hue = 0;
let pass = 0;
do {
  for (let i = 0; i < 9; i++) swatch((hue = (hue + 7) % 360));
  gc();
} while (++pass < 6);
