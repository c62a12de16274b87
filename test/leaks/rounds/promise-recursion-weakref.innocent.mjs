const images = new Map();
const registry = new FinalizationRegistry((src) => {
  if (!images.get(src)?.deref()) images.delete(src);
});

function load(src) {
  let image = images.get(src)?.deref();
  if (!image) {
    image = { src, pixels: new Array(300).fill(0) };
    images.set(src, new WeakRef(image));
    registry.register(image, src);
  }
  return image;
}

const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
function scroll(i) {
  for (let k = 0; k < 10; k++) load(`img-${i}-${k}.png`);
  pause().then(() => {
    gc();
    if (i < 9) scroll(i + 1);
  });
}
scroll(1);
