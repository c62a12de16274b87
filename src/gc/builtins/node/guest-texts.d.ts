/** The build gives each file of `guest/` as JavaScript text, by its path without the extension. */
declare module 'heapscript:guest-texts' {
  const texts: Readonly<Record<string, string>>;
  export default texts;
}
