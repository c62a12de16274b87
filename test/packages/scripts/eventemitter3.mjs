import EventEmitter from 'eventemitter3';

class Door extends EventEmitter {
  open(who) {
    return this.emit('open', who, this.listenerCount('open'));
  }
}

const door = new Door();
const greet = (who, listeners) => console.log('hello', who, listeners);
door.on('open', greet);
door.once(
  'open',
  function (who) {
    console.log(this.role, 'saw', who);
  },
  { role: 'guard' },
);
console.log(door.open('Ada'), door.open('Bob'), door.off('open', greet).open('Cy'));

let total = 0;
for (let i = 0; i < 2000; i++) door.once(`knock ${i}`, (n) => (total += n)).emit(`knock ${i}`, i);
door.on(Symbol('secret'), greet);
console.log(total, door.eventNames());
