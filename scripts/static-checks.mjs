import { runNode } from './project.mjs';

const CHECKS = {
  Prettier: ['node_modules/prettier/bin/prettier.cjs', '--check', '--log-level', 'warn', '.'],
  ESLint: ['node_modules/eslint/bin/eslint.js', '--max-warnings', '0', '.'],
  tsc: ['node_modules/typescript/bin/tsc', '--build', '--force'],
  'dependency-cruiser': ['node_modules/dependency-cruiser/bin/dependency-cruise.mjs', 'src'],
  knip: ['node_modules/knip/bin/knip.js', '--no-progress', '--no-config-hints'],
};

/** Runs every check, side by side, and resolves to the names of those that failed. */
export async function runStaticChecks(options) {
  const failed = [];
  await Promise.all(
    Object.entries(CHECKS).map(async ([name, args]) => {
      const passed = (await runNode(args, options)) === 0;
      console.log(`${name}: ${passed ? 'ok' : 'FAILED'}`);
      if (!passed) failed.push(name);
    }),
  );
  return failed;
}
