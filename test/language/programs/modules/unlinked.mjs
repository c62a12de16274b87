import { nothing } from './counter.mjs';
console.log(nothing);
