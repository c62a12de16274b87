(Symbol as any).metadata ??= Symbol('metadata');
const note = (label: string) => {
  console.log('made', label);
  return (value: any, context: any): any => {
    const { kind, name, static: isStatic, private: isPrivate, access } = context;
    console.log(label, kind, name, isStatic, isPrivate, typeof value, Object.keys(access ?? {}).sort());
    context.metadata[label] = kind;
    context.addInitializer(function (this: any) {
      console.log('initializer', label, typeof this, kind === 'field' && access.has(this) && access.get(this));
    });
  };
};
const plus = (n: string) => () => (value: string) => value + n;
const twice = (method: any) => function (this: unknown, n: number) { return 2 * method.call(this, n); };
const watched = ({ get, set }: any) => ({
  get() { return `got ${get.call(this)}`; },
  set(value: unknown) { console.log('set', value); set.call(this, value); },
  init: (value: string) => value + ' first',
});
const replaced = (Base: any) => class Replaced extends Base { extra = 1; } as any;

@note('class') @replaced
class Widget {
  plain = console.log('plain');
  @note('field') @plus('1') @plus('2') text = 'x';
  @note('private') #hidden = 'h';
  @note('static field') static count = 1;
  @note('accessor') @watched accessor title = 'title';
  static accessor shared = 5;
  accessor #own = 6;
  @note('method') @twice double(n: number) { return n + this.#own; }
  @note('getter') get size() { return 1; }
  @note('static method') static ['ma' + 'ke']() { return new Widget(); }
  constructor(public id = 7) { console.log('constructor'); }
}
const widget = (Widget as any).make();
widget.title = 'new';
Widget.shared++;
console.log(widget, widget.title, widget.double(1), Widget.name, Widget.shared, { ...(Widget as any)[(Symbol as any).metadata] });

const mixin = (suffix: string) => class { @plus(suffix) name = ''; };
const [A, B] = [mixin('a'), mixin('b')];
console.log(new A().name, new B().name);
try {
  class Wrong { @((() => 1) as any) method() {} }
} catch (error) {
  console.log(String(error));
}
