import { hoisted } from './main.mjs';
import * as late from './main.mjs';
console.log('in a cycle', hoisted(), Object.keys(late));
