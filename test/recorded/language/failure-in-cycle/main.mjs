for (const name of ['root', 'member', 'user', 'root']) {
  await import(`./${name}.mjs`).catch((error) => console.log(name, 'failed:', error.message));
}
import('./late.mjs');
await new Promise((resolve) => setTimeout(resolve, 50));
console.log('main ends');
