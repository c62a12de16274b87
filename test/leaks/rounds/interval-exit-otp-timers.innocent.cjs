const codes = new Map();
let sent = 0;

function sendCode(phone) {
  const timer = setTimeout(() => codes.delete(phone), 800);
  codes.set(phone, { code: String(100000 + sent), timer });
  sent++;
}

setInterval(() => {
  for (let i = 0; i < 5; i++) sendCode(`+47${sent}`);
  gc();
  if (sent >= 40) {
    console.log('outstanding', codes.size);
    process.exit(0);
  }
}, 20);
