import assert from './check.mts'
assert(true)
import type { Unloaded } from './never.ts';
import { type Shape, area, Kind } from './shapes.ts';
import * as all from './shapes.ts';
import legacy from './legacy.cts';
export type { Shape };

const square: Shape = { kind: Kind.Square, size: 3 };
console.log(area(square), Object.keys(all), legacy, typeof require, import.meta.main);
console.log((await import('./data.json', { with: { type: 'json' } })).default as Unloaded);
