interface Named { name: string }
abstract class Animal<T = unknown> implements Named {
  static readonly all: Animal[] = [];
  private static made?: number;
  declare tag: string;
  abstract legs: number;
  protected optional?: T;
  definite!: number;
  #secret: string = 'secret';
  [key: string]: unknown;

  constructor(public readonly name: string, protected age = name.length, private food?: string) {
    Animal.all.push(this);
  }

  abstract speak(): string;
  abstract get kind(): string;
  describe(): string;
  describe(prefix: string): string;
  public describe(this: Animal, prefix: string = ''): string {
    return `${prefix}${this.name} ${this.speak()} ${this.#secret}`;
  }
  maybe?(): void;
  protected static async *stream<U>(value: U): AsyncGenerator<U> { yield value; }
}

class Dog extends Animal<number> {
  legs = 4;
  constructor(name: string);
  constructor(name: string, tricks: string[]);
  constructor(name: string, public tricks: string[] = []) {
    console.log('before super');
    super(name);
    console.log(this.tricks);
  }
  override speak() { return 'woof'; }
  get kind(): string { return 'dog'; }
}
const dog = new Dog('Rex', ['sit']);
console.log(dog, dog.describe('> '), dog.describe.length, Dog.length, 'tag' in dog, 'maybe' in dog);
console.log(Object.getOwnPropertyNames(Animal.prototype), Object.keys(Animal));

const Box = class<T> { constructor(readonly value: T, readonly read = () => value) {} };
console.log(Box.name, new Box<string>('a').read());
