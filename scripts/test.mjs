// `npm test`: everything, from a fresh clone. The last line is `N passed, N failed`.
import { installDependencies } from './dependencies.mjs';
import { build, IS_WINDOWS } from './project.mjs';
import { runStaticChecks } from './static-checks.mjs';

try {
  await installDependencies();
} catch (error) {
  console.error(error.message);
  console.log('0 passed, 1 failed');
  process.exit(1);
}
// Imported late because it needs the packages installed above.
const { desktop, editor, leftOutOfDesktop, report, runSuite, sum, unit } = await import('./suites.mjs');

const built = await build();
const unitCounts = await runSuite(unit);
// The editor's tests spend much of their time waiting, which is enough for the static checks.
const checks = runStaticChecks({ inBackground: true });
const counts = sum(unitCounts, await runSuite(IS_WINDOWS ? desktop : editor));
const failedChecks = [...(built ? [] : ['build']), ...(await checks)];
if (IS_WINDOWS) {
  console.log(
    'The embedded editor does not run on Windows. The in-host tests used desktop VS Code. Left out:',
  );
  for (const file of leftOutOfDesktop()) console.log(`  ${file}`);
}
if (failedChecks.length > 0) console.log(`Failed checks: ${failedChecks.join(', ')}`);
report(sum(counts, { passed: 0, failed: failedChecks.length }));
