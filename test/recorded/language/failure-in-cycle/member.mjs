import './root.mjs';

console.log('member');
