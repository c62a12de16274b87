/** The names in test262's `features.txt` of what Node 24 does not have. */
export const NOT_IN_NODE_24: ReadonlySet<string> = new Set([
  'IsHTMLDDA',
  'Iterator.prototype.join',
  'Math.sumPrecise',
  'ShadowRealm',
  'Temporal',
  'await-dictionary',
  'decorators',
  'error-stack-accessor',
  'export-defer',
  'immutable-arraybuffer',
  'import-bytes',
  'import-defer',
  'import-text',
  'iterator-chunking',
  'iterator-includes',
  'iterator-sequencing',
  'joint-iteration',
  'nonextensible-applies-to-private',
  'source-phase-imports',
  'source-phase-imports-module-source',
  'tail-call-optimization',
  'uint8array-base64',
  'upsert',
]);

/** The features that the VM refuses by name, with what to call each in a report. */
export const REFUSED: ReadonlyMap<string, string> = new Map([
  ['Atomics', '`Atomics`'],
  ['Atomics.pause', '`Atomics`'],
  ['Atomics.waitAsync', '`Atomics`'],
  ['SharedArrayBuffer', '`SharedArrayBuffer`'],
  ['cross-realm', 'another realm'],
]);
