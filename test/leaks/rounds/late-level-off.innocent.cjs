const backups = [];

function rotate(day) {
  backups.push({ day, manifest: Array.from({ length: 12 }, (_, f) => `file-${day}-${f}`) });
  while (backups.length > 90) backups.shift();
}

for (let day = 0; day < 10; day++) {
  rotate(day);
  gc();
}
