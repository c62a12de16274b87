const uploads = new Map();

function receive(id, body) {
  uploads.set(id, { body, parts: [] }); // LEAK
  const meta = JSON.parse(body);
  uploads.delete(id);
  return meta;
}

let rejected = 0;
for (let batch = 1; batch <= 8; batch += 1) {
  for (let k = 0; k < 10; k++) {
    try {
      receive(`${batch}/${k}`, k === 7 ? '{"size":' : `{"size":${k}}`);
    } catch {
      rejected++;
    }
  }
  gc();
}
console.log({ rejected });
