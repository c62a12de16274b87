// The packages that are bundled into Node's modules, and have no types of their own.

declare module 'readable-stream/lib/stream.js' {
  const streams: import('./stream/package').Streams;
  export default streams;
}

declare module 'punycode/punycode.js' {
  const punycode: object;
  export default punycode;
}
