import './main.mjs';

console.log('after main');
