import { signal, effect } from '@preact/signals-core';

const locale = signal('en');

function tooltip(text) {
  const el = { text, label: '' };
  effect(() => { el.label = `${locale.value}:${el.text}`; }); // LEAK
  return el;
}

let frame = 0;
const handle = setInterval(() => {
  frame++;
  if (frame >= 8) clearInterval(handle);
  for (let i = 0; i < 4; i++) tooltip(`tip ${i}`);
  locale.value = frame % 2 ? 'de' : 'en';
  gc();
}, 16);
