console.log('late runs');
export function late() {
  return 'hoisted before its module ran';
}
