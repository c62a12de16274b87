let tail = '';

function onStderr(text) {
  tail += text;
  if (tail.length > 16384) tail = tail.slice(-16384);
}

let n = 8;
while (n--) {
  onStderr(`warning: unused variable tmp${n}\n`.repeat(15));
  gc();
}
