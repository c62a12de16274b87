// `npm test`: everything, from a fresh clone. The last line is `N passed, N failed`.
import { installDependencies } from './dependencies.mjs';
import { build } from './project.mjs';
import { runStaticChecks } from './static-checks.mjs';

try {
  await installDependencies();
} catch (error) {
  console.error(error.message);
  console.log('0 passed, 1 failed');
  process.exit(1);
}
// Imported late because it needs the packages installed above.
const { editor, report, runSuite, sum, unit } = await import('./suites.mjs');

const failedChecks = [...((await build()) ? [] : ['build']), ...(await runStaticChecks())];
const counts = sum(await runSuite(unit), await runSuite(editor));
if (failedChecks.length > 0) console.log(`Failed checks: ${failedChecks.join(', ')}`);
report(sum(counts, { passed: 0, failed: failedChecks.length }));
