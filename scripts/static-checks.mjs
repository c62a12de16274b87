import { findOnPath, run, runNode } from './project.mjs';

const CHECKS = {
  Prettier: ['node_modules/prettier/bin/prettier.cjs', '--check', '--log-level', 'warn', '.'],
  ESLint: ['node_modules/eslint/bin/eslint.js', '--max-warnings', '0', '.'],
  tsc: ['node_modules/typescript/bin/tsc', '--build', '--force'],
  'dependency-cruiser': ['node_modules/dependency-cruiser/bin/dependency-cruise.mjs', 'src'],
  knip: ['node_modules/knip/bin/knip.js', '--no-progress', '--no-config-hints'],
};

/** Runs every check, side by side, and resolves to the names of those that failed. */
export async function runStaticChecks(options) {
  const runs = Object.entries(CHECKS).map(([name, args]) => [name, runNode(args, options)]);
  // Its makers publish no npm package. The workflow has a job that always runs it.
  if (findOnPath('actionlint')) runs.push(['actionlint', run('actionlint', [], options)]);
  else console.log('actionlint: SKIPPED, since it is not on the PATH. The workflow was not checked.');
  const failed = [];
  await Promise.all(
    runs.map(async ([name, status]) => {
      const passed = (await status) === 0;
      console.log(`${name}: ${passed ? 'ok' : 'FAILED'}`);
      if (!passed) failed.push(name);
    }),
  );
  return failed;
}
