// Usage: node scripts/test-suite.mjs unit|editor|desktop [PATH_FILTER...] [--MOCHA_OPTION[=VALUE]...]
import * as suites from './suites.mjs';

const [name, ...args] = process.argv.slice(2);
const filters = args.filter((arg) => !arg.startsWith('-'));
const mochaArgs = args.filter((arg) => arg.startsWith('-'));
const { passed, failed } = await suites[name](filters, mochaArgs);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
