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
  if (!inner.isChecked) {
    Driver.prototype.query = function checked(text) {
      if (!keywords.has(text.split(' ')[0])) throw new SyntaxError(`cannot run: ${text}`);
      return inner.call(this, text);
    };
    Driver.prototype.query.isChecked = true;
  }
  return { connect: () => new Driver() };
}

function runSuite(table) {
  const db = loadClient().connect();
  return db.query(`select * from ${table}`).rows.length === 0;
}

for (let round = 0; round < ROUNDS; round++) {
  for (const table of ['users', 'orders', 'invoices']) runSuite(table);
  gc();
}
