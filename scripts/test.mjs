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

const built = await build();
const unitCounts = await runSuite(unit);
// The editor's tests spend much of their time waiting, which is enough for the static checks.
const checks = runStaticChecks({ inBackground: true });
const counts = sum(unitCounts, await runSuite(editor));
const failedChecks = [...(built ? [] : ['build']), ...(await checks)];
if (failedChecks.length > 0) console.log(`Failed checks: ${failedChecks.join(', ')}`);
report(sum(counts, { passed: 0, failed: failedChecks.length }));
