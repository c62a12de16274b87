// Usage: node scripts/test-suite.mjs unit|editor|desktop [PATH_FILTER...] [--MOCHA_OPTION[=VALUE]...]
import { build } from './project.mjs';
import { desktop, editor, ONE_FAILURE, report, runSuite, suiteArguments, sum, unit } from './suites.mjs';

const [name, ...args] = process.argv.slice(2);

const built = name === 'unit' || (await build());
const counts = await runSuite({ unit, editor, desktop }[name], ...suiteArguments(args));
if (!built) console.error('The build failed: see the errors at the top.');
report(built ? counts : sum(counts, ONE_FAILURE));
