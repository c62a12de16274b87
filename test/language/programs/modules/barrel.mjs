export * from './counter.mjs';
export * from './legacy.cjs';
export * as inner from './counter.mjs';
export { default as 'with space' } from './counter.mjs';
export const {
  a,
  b: [b],
} = { a: 1, b: [2] };
