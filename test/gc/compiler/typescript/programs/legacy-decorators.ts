(Reflect as any).metadata = (key: string, value: any) => (_: unknown, name?: string) =>
  console.log(key, name, [value].flat().map((type) => type?.name));
const note = (label: string) => {
  console.log('made', label);
  return (target: any, key?: string | symbol, third?: any): any =>
    console.log(label, typeof target, key, typeof third === 'object' ? Object.keys(third) : third);
};
const twice = (_: unknown, __: string, descriptor: PropertyDescriptor) => {
  const inner = descriptor.value;
  return { ...descriptor, value(this: unknown, n: number) { return 2 * inner.call(this, n); } };
};
const tagged = <T extends new (...list: any[]) => object>(Base: T) => class Tagged extends Base { tag = 'yes'; };
class Service {}
interface Options {}
type Id = string;
enum Level { Low }
enum Mode { On = 'on' }
namespace Space { export class Inner {} }
const key = Symbol('key');

@note('outer') @tagged
class Widget<T> {
  static self = Widget;
  @note('static') static count: number = 1
  @note('field') name: string
  @note('union') either: 'a' | 'b' = 'a';
  @note('nullable') nullable: Service | null = null;
  @note('declared') declare list: Service[];
  constructor(@note('p0') private service: Service, options: Options, @note('p2') id: Id = '', level?: Level, mode?: Mode, item?: T) {}
  @note('a') @twice
  public double(@note('argument') n: number): number { return n; }
  @note('async') async load(inner: Space.Inner, when: Date, done: () => void, ...rest: boolean[]) {}
  @note('getter') get size(): number { return 1; }
  @note('computed') [key](): void {}
  static make() { return new Widget(new Service(), {}); }
}
console.log(Widget.name, Widget.self.name, Widget.make().double(4), (Widget.make() as any).tag);
