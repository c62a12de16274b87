import js from '@eslint/js';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import typescript from 'typescript-eslint';

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  // These use on purpose all the TypeScript that the rules forbid.
  { ignores: ['test/recorded/typescript/**/*.{ts,mts,cts}', 'test/gc/compiler/typescript/programs/**'] },
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // Node's modules load each other at the point of use, so that a script pays only for what it needs.
    files: ['src/gc/builtins/node/guest/**'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    // These programs do on purpose what the rules forbid, to show that it works as on Node.
    files: ['test/language/programs/**', 'test/recorded/*/**', 'test/leaks/*/**'],
    rules: Object.fromEntries(
      [
        'undef',
        'octal',
        'dupe-args',
        'delete-var',
        'func-assign',
        'import-assign',
        'redeclare',
        'shadow-restricted-names',
        'unreachable',
        'unused-vars',
        'unused-private-class-members',
        'with',
        'useless-assignment',
        'unassigned-vars',
      ].map((rule) => [`no-${rule}`, 'off']),
    ),
  },
  {
    // Built-ins written in the script language: the VM supplies their globals and calls their functions.
    files: ['src/gc/**/*.hosted.js'],
    languageOptions: { sourceType: 'script', parserOptions: { ecmaFeatures: { impliedStrict: true } } },
    rules: { 'no-undef': 'off', 'no-unused-vars': 'off' },
  },
);
