import mitt from 'mitt';

const bus = mitt();
const routes = ['/', '/inbox', '/inbox/1', '/settings', '/about', '/logout'];

class Page {
  constructor(path) { this.path = path; this.rows = new Array(50).fill(path); }
  repaint(theme) { this.theme = theme; }
  mount() { bus.on('theme', (t) => this.repaint(t)); } // LEAK
  unmount() { bus.off('theme', (t) => this.repaint(t)); }
}

for (const path of routes) {
  const page = new Page(path);
  page.mount();
  bus.emit('theme', 'dark');
  page.unmount();
  gc();
}
