import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { runScript, type TypeScriptOptions } from '../../../../src/gc/execution/run';
import { outputOfNode, recorded } from '../../../recording';

const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };

const PROGRAMS: [name: string, options: TypeScriptOptions][] = [
  ['merging', {}],
  ['assigned-fields', { useDefineForClassFields: false }],
  ['legacy-decorators', { ...LEGACY, useDefineForClassFields: false }],
  ['legacy-decorators', { ...LEGACY, strictNullChecks: true }],
  ['standard-decorators', {}],
  ['standard-decorators', { useDefineForClassFields: false }],
];

/** A whole program is compiled, since only then does TypeScript know its enums and the types in metadata. */
function outputAfterTsc(path: string, options: TypeScriptOptions) {
  const settings = { target: ts.ScriptTarget.ES2022, lib: ['lib.es5.d.ts'], types: [], strict: false };
  let input = '';
  ts.createProgram([path], { ...settings, ...options, jsx: undefined }).emit(
    undefined,
    (_, text) => (input = text),
  );
  return outputOfNode(['-'], input);
}

describe('TypeScript that Node does not run', () => {
  for (const [name, typescript] of PROGRAMS) {
    it(`prints what it prints after tsc, also under stress: ${name} with ${JSON.stringify(typescript)}`, function () {
      this.timeout(60_000);
      const file = `test/gc/compiler/typescript/programs/${name}.ts`;
      const script = { file, text: readFileSync(file, 'utf8'), typescript };
      const expected = recorded([file, ...Object.keys(typescript).slice(-1)].join('.'), () =>
        outputAfterTsc(file, typescript),
      );
      for (const overrides of [{}, { collector: 'copying', stress: true, verify: true } as const]) {
        const { output, findings } = runScript(script, { overrides });
        assert.deepEqual(
          findings.filter(({ severity }) => severity === 'error'),
          [],
        );
        assert.equal(output, expected);
      }
    });
  }
});
