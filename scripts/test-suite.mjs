// Usage: node scripts/test-suite.mjs unit|editor|desktop [PATH_FILTER...] [--MOCHA_OPTION[=VALUE]...]
import { desktop, editor, report, runSuite, suiteArguments, unit } from './suites.mjs';

const [name, ...args] = process.argv.slice(2);
report(await runSuite({ unit, editor, desktop }[name], ...suiteArguments(args)));
