namespace Shapes {
  export const sides = 4;
  export let count = 0;
  const hidden = 'hidden';
  var alsoHidden = 1;
  export function make() {
    count++;
    return { count, hidden };
  }
  export class Square { size = sides; }
  export enum Kind { Flat }
  export namespace Deep { export const twice = sides * 2; }
  export const { first, rest: [second = 2] } = { first: 1, rest: [] as number[] };
  export interface Shape { area: number }
  export type Name = string;
}
console.log(Shapes.make(), Shapes.count, new Shapes.Square(), Shapes.Kind, Shapes.Deep, Shapes.second);
Shapes.count = 10;
console.log(Shapes.make(), typeof hidden, typeof alsoHidden, Object.keys(Shapes).sort());

namespace A.B.C { export const depth = 3; }
namespace A.B { export const depth = 2; }
console.log(A);

namespace OnlyTypes { export type T = 1; export namespace Inner { export interface I {} } }
declare namespace Ambient { const value: number; }
console.log(typeof OnlyTypes, typeof Ambient);

class Point { constructor(public x: number) {} }
namespace Point { export const origin = new Point(0); }
function greet() { return greet.prefix + '!'; }
namespace greet { export let prefix = 'hi'; }
enum Colour { Red }
namespace Colour { export function parse(name: string) { return Colour[name as 'Red']; } }
console.log(Point.origin, greet(), Colour.parse('Red'));

namespace Twin {
  export let value = 1;
  export class Twin { read() { return value; } }
  export function shadowed(Twin: string) { return Twin + value; }
  export function local(value: number) { return value; }
}
console.log(new Twin.Twin().read(), Twin.shadowed('v'), Twin.local(7));

import Deep = Shapes.Deep;
import twice = Deep.twice;
namespace Aliases { export import C = A.B.C; }
console.log(twice, Aliases.C.depth);
