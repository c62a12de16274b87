const files = [...Array(8).keys()].map((n) => ({ name: `mod${n}.js`, text: `export const v = ${n} ;` }));
const sourceMaps = new Map();

function compile(file) {
  const tokens = file.text.split(' ');
  sourceMaps.set({ name: file.name }, tokens.map((t, col) => ({ t, col }))); // LEAK
  return tokens.length;
}

for (let i = 0; i < files.length; i++) {
  compile(files[i]);
  gc();
}
