import { LRUCache } from 'lru-cache';

const PAGES = 6;
const thumbs = new LRUCache({ maxSize: 256 * 1024, sizeCalculation: (px) => px.byteLength });

function thumbnail(url) {
  if (!thumbs.has(url)) thumbs.set(url, new Uint8Array(1024).fill(url.length));
  return thumbs.get(url);
}

for (let page = 0; page < PAGES; page++) {
  for (let slot = 0; slot < 6; slot++) thumbnail(`/photos/${page}/${slot}.jpg`);
  gc();
}
