const fonts = [];
const printed = new Set();

function main() {
  for (let i = 0; i < 6; i++) {
    if (fonts.push({ face: `face-${i}`, widths: new Array(96).fill(i) }) > 24) fonts.shift();
    gc();
  }
  for (let j = 0; j < 6; j++) {
    for (let c = 0; c < 3; c++) printed.add({ job: j, copy: c, pages: new Array(20).fill(c) }); // LEAK
    gc();
  }
}
main();
