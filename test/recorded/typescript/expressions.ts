type Pair<T> = readonly [first: T, second?: T];
declare const missing: number;
declare function absent(): void;
declare global { var injected: string }

function overloaded(value: string): string;
function overloaded(value: number): number;
function overloaded(this: void, value: unknown, extra?: number, ...rest: unknown[]): unknown { return value; }
console.log(overloaded(1), overloaded.length, typeof missing, typeof absent);

let count: number | undefined = 1;
const holder = { value: 1, list: [1, 2] } satisfies Record<string, unknown>;
count!++;
(count as number) += 2;
(<number>count) *= 2;
(holder.value satisfies number) = 5;
holder.list[0]! += 10;
[(count as number), holder.list[1]!] = [count! + 1, 20];
({ value: (holder as any).copy } = holder);
console.log(count, holder, count! / 3);

const nothing = undefined as { a: { b(): number } } | undefined;
console.log(nothing?.a!.b(), nothing?.a.b!(), nothing?.a.b<never>());
try { (nothing?.a)!.b; } catch (error: unknown) { console.log((error as Error).message); }
try { nothing!.a?.<number>(); } catch (error: any) { console.log(error.message); }

const self = { who() { return this === self; } };
console.log(self.who!(), (self.who as Function)(), (<any>self.who)());

const identity = <T,>(value: T): T => value;
const ofNumbers = identity<number>;
const later = async <T extends object>({ a }: T & { a?: number } = {} as T, b?: string): Promise<void> => {};
const Names = Map<string, number>;
const tag = <T,>(strings: TemplateStringsArray) => strings[0];
console.log(ofNumbers(2), ofNumbers === identity, later.name, new Names(), new Set<number>([1]), tag<string>`text`);
console.log(1 + (2 as number) * 3, 1 < 2, [1, 2] as const, (count ?? 0) as unknown as string);

function isText(value: unknown): value is string { return typeof value === 'string'; }
function check(value: unknown): asserts value {}
console.log(isText('a') ? (count as number) : 0, check(1));

const type = 1, declare = 2, namespace = 3, abstract = 4, readonly = 5;
const named = function assert() {};
const methods = { async type() {}, *module() {}, get global() { return type + declare + namespace + abstract + readonly; } };
console.log(named.name, methods, methods.global, [1].map(async type => type).length);
