import type { ScriptSyntax } from './loader';

const READINGS: Readonly<Partial<Record<string, ScriptSyntax>>> = {
  heap: { format: 'heap' },
  js: { format: 'ambiguous' },
  jsx: { format: 'ambiguous' },
  mjs: { format: 'module' },
  cjs: { format: 'commonjs' },
  ts: { format: 'ambiguous', typescript: {} },
  tsx: { format: 'ambiguous', typescript: { jsx: true } },
  mts: { format: 'module', typescript: {} },
  cts: { format: 'commonjs', typescript: {} },
};

/** What a file's name alone says. Undefined for one that is no script's. */
export function syntaxOfName(name: string): ScriptSyntax | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
  return Object.hasOwn(READINGS, extension) ? READINGS[extension] : undefined;
}
