const readings: number[] = [];
function measure(): void {
  globalThis.gc!();
  readings.push(process.memoryUsage().heapUsed);
}

let dirty: Record<string, { total: number }> = {};
let written = 0;

for (let i = 0; i < 9; i++) {
  for (let a = 0; a < 6; a++) dirty[`acct-${i}-${a}`] = { total: a * i };
  if (i % 20 === 19) {
    written += Object.keys(dirty).length;
    dirty = {};
  }
  measure();
}
console.log(written, 'written; grew by', readings.at(-1)! - readings[0]);
