import { createStore } from 'zustand/vanilla';

const inbox = createStore((set) => ({
  notices: [],
  notify: (text) => set((s) => ({ notices: [{ text, read: false }, ...s.notices].slice(0, 50) })),
}));

let ticks = 0;
const timer = setInterval(() => {
  inbox.getState().notify(`build ${ticks} passed`);
  gc();
  if (++ticks === 9) clearInterval(timer);
}, 10);
