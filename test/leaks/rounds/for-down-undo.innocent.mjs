import { produce } from 'immer';

let doc = { title: 'Untitled', cursor: { line: 0 } };
let past = [];

function edit(recipe) {
  past = [...past, doc].slice(-100);
  doc = produce(doc, recipe);
}

for (let left = 9; left > 0; left--) {
  edit((d) => { d.cursor.line++; });
  edit((d) => { d.title = `Draft ${left}`; });
  gc();
}
