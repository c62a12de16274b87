import './member.mjs';

console.log('never');
