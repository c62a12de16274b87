using resource = { [Symbol.dispose]: () => console.log('disposed of') };
console.log(new.target, (() => new.target)());
return;
