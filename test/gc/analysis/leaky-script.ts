import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { runScript } from '../../../src/gc/execution/run';
import type { ModuleLoader } from '../../../src/gc/vm/modules/loader';

/** The findings of a script, and of the modules that it loads. Those without `.js` are packages. */
export function findingsOf(text: string, modules: Record<string, string> = {}, file = 'main.js') {
  const load: ModuleLoader = (name) => {
    const source =
      name === 'eventemitter3' ? readFileSync('node_modules/eventemitter3/index.js', 'utf8') : modules[name];
    if (source === undefined) return { code: 'MODULE_NOT_FOUND', message: `Cannot find module '${name}'` };
    return { file: name, text: source, format: 'ambiguous', isPackage: !name.endsWith('.js') };
  };
  const { findings } = runScript({ file, text, load }, { overrides: { extraRounds: 0 } });
  assert.deepEqual(
    findings.filter(({ severity }) => severity === 'error'),
    [],
  );
  return findings;
}

export function warningsOf(text: string, modules?: Record<string, string>, file?: string) {
  return findingsOf(text, modules, file).filter(({ severity }) => severity === 'warning');
}

export function warningOf(text: string, modules?: Record<string, string>, file?: string) {
  const warnings = warningsOf(text, modules, file);
  assert.equal(warnings.length, 1, JSON.stringify(warnings.map(({ message }) => message)));
  return warnings[0];
}

/** Six rounds, each of which does the work twice. The work is on the line after the set-up. */
export function rounds(setUp: string, work: string) {
  return `${setUp}
    for (let round = 0, id = 0; round < 6; round++) { for (let i = 0; i < 2; i++, id++) { ${work} } gc(); }`;
}
