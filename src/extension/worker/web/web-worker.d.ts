/** The bundle of `worker-main.ts`, which the build supplies. */
declare module 'heapscript:web-worker' {
  const source: string;
  export default source;
}
