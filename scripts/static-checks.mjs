import { runNode } from './project.mjs';

const CHECKS = {
  Prettier: ['node_modules/prettier/bin/prettier.cjs', '--check', '--log-level', 'warn', '.'],
  ESLint: ['node_modules/eslint/bin/eslint.js', '--max-warnings', '0', '.'],
  tsc: ['node_modules/typescript/bin/tsc', '--build', '--force'],
  'dependency-cruiser': ['node_modules/dependency-cruiser/bin/dependency-cruise.mjs', 'src'],
};

/** Runs every check, even after one fails, and resolves to the names of those that failed. */
export async function runStaticChecks() {
  const failed = [];
  for (const [name, args] of Object.entries(CHECKS)) {
    const passed = (await runNode(args)) === 0;
    console.log(`${name}: ${passed ? 'ok' : 'FAILED'}`);
    if (!passed) failed.push(name);
  }
  return failed;
}
