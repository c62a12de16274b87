const importedRows = [];
const previews = new Map();

for (let file = 0; file < 6; file++) {
  for (let r = 0; r < 10; r++) importedRows.push({ file, cells: [r, r * 2] }); // LEAK
  gc();
}

for (let view = 0; view < 6; view++) {
  for (let r = 0; r < 5; r++) previews.set((view * 5 + r) % 120, { html: `<tr>${r}</tr>` });
  gc();
}
