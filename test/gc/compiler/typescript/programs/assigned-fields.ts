let keys = 0;
const nextKey = () => `key${keys++}`;
class Base {
  set watched(value: number) { console.log('setter', value); }
  kept = 'base';
}
class Plain extends Base {
  watched = 1;
  kept!: string;
  never?: number;
  #first = this.kept + 1;
  second = this.#first + 2;
  [nextKey()] = 'computed';
  'quoted name' = 3;
  static made = new Plain();
  static absent: number;
}
console.log(new Plain(), new Plain(), keys, Object.keys(Plain), Plain.length);

class Injected extends Base {
  doubled = this.value * 2;
  constructor(private readonly value: number) {
    super();
    console.log(this.doubled);
  }
}
console.log(new Injected(4));

class Guarded extends Base {
  ready = true;
  constructor(public id: number) {
    try { super(); } finally { console.log('built'); }
  }
}
console.log(new Guarded(1));
const mixin = (Parent: any, key: string) => class extends Parent { [key + '!'] = key; };
const [A, B] = [mixin(Base, 'a'), mixin(Base, 'b')];
console.log(Object.keys(new A()), Object.keys(new B()));
