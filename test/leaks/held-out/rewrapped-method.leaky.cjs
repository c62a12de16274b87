// https://github.com/WiseLibs/better-sqlite3/issues/414: each reload wraps a shared prototype method around the previous wrapper
const ROUNDS = 8;

// Loaded once for the process, unlike the code that the test runner loads afresh for each suite.
class Driver {
  query(text) {
    return { text, rows: [] };
  }
}

function loadClient() {
  const keywords = new Set(['select', 'insert', 'update', 'delete', 'begin', 'commit']);
  const inner = Driver.prototype.query;
  Driver.prototype.query = function checked(text) { // LEAK
    if (!keywords.has(text.split(' ')[0])) throw new SyntaxError(`cannot run: ${text}`);
    return inner.call(this, text);
  };
  return { connect: () => new Driver() };
}

function runSuite(table) {
  const db = loadClient().connect(); // LEAK
  return db.query(`select * from ${table}`).rows.length === 0;
}

for (let round = 0; round < ROUNDS; round++) {
  for (const table of ['users', 'orders', 'invoices']) runSuite(table);
  gc();
}
