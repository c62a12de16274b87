const Emitter = require('eventemitter3');

const socket = new Emitter();

function joinRoom(name) {
  const room = { name, members: new Array(30).fill('') };
  socket.on('message', (m) => { room.last = m; }); // LEAK
}

function ping() {
  socket.once('message', () => {});
  socket.emit('message', 'pong');
}

for (let n = 0; n < 7; n++) {
  joinRoom(`room-${n}`);
  joinRoom(`dm-${n}`);
  ping();
  gc();
}
