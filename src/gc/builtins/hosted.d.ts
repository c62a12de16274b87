/** The build imports self-hosted built-ins as text. */
declare module '*.hosted.js' {
  const source: string;
  export default source;
}
