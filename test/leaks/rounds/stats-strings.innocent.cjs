const lines = [];
let csv = 'round,heap\n';

for (let round = 1; round <= 8; round++) {
  JSON.parse(JSON.stringify(new Array(200).fill({ round })));
  gc();
  const { heapUsed } = process.memoryUsage();
  lines.push(`round ${round}: ${(heapUsed / 1048576).toFixed(2)} MB`);
  csv += `${round},${heapUsed}\n`;
}
console.log(lines.join('\n'));
console.log(csv);
