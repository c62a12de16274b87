console.log(Late.B, Later.C);
const enum Late { A = 1, B = A << 2 }
const enum Later { C = Late.B + 1 }
declare const enum Written { D = 4 }
console.log(Written.D);

enum Text { Hello = 'hello' }
enum Copy { Hello = Text.Hello, Both = `${Text.Hello}!`, Two = 1 + 1, Three }
enum Copy { Four = Three + 1, Copy = 9, Ten = Copy + 1 }
console.log(Copy);

namespace Split { export let count = 1; export const read = () => later(); export namespace In { export const a = 1; } }
namespace Split {
  export function later() { return ++count; }
  export namespace In { export const b = a + count; }
  for (count of [5]) console.log({ count });
  [count] = [count + 1];
}
console.log(Split.read(), Split.In);

namespace Types { export interface I {} }
import Unused = Types.I;
namespace Outer { export enum E { A } export enum E { B = A + 1 } export class C {} export namespace C { export const d = 1; } }
console.log(Outer.E, Outer.C.d);
