import './a.mjs';
import './c.mjs';
import './quick.mjs';

console.log('main');
