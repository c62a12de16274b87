const terminal = { prompt: '$ ', scrollback: '' };

function run(command) {
  const output = `${command}: ok\n`.repeat(40);
  terminal.scrollback += terminal.prompt + output; // LEAK
}

let commands = 0;
while (true) {
  if (commands++ >= 9) break;
  run(`build --target ${commands}`);
  gc();
}
