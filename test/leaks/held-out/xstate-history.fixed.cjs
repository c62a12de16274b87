const { Machine, assign, interpret } = require('xstate-fixed');

const ROUNDS = 8;

const turnstile = Machine({
  id: 'turnstile',
  initial: 'locked',
  context: { visitors: 0 },
  states: {
    locked: { on: { TICKET: 'open' } },
    open: { on: { PASS: { target: 'locked', actions: assign({ visitors: (c) => c.visitors + 1 }) } } },
  },
});
const gate = interpret(turnstile).start();

function admit(ticket) {
  gate.send({ type: 'TICKET', ticket });
  gate.send({ type: 'PASS' });
}

for (let round = 0; round < ROUNDS; round++) {
  for (let i = 0; i < 5; i++) admit(`T${round}-${i}`);
  gc();
}
console.log(gate.state.context.visitors, 'visitors');
