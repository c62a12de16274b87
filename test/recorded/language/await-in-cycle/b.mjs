import './a.mjs';

await null;
console.log('b');
