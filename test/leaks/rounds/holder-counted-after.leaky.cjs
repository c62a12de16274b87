const clients = [];

function connect(id) {
  const client = { id, outbox: new Array(25).fill(null), closed: false };
  clients.push(client); // LEAK
  return () => { client.closed = true; };
}

for (let wave = 0; wave < 7; wave++) {
  for (let i = 0; i < 6; i++) connect(`${wave}.${i}`)();
  gc();
}
console.log(`${clients.length} clients, ${clients.filter((c) => c.closed).length} closed`);
