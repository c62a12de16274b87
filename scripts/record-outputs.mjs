// Usage: node scripts/record-outputs.mjs [PATH_FILTER...] [--MOCHA_OPTION[=VALUE]...]
// Runs the tests that compare with Node, and has them write down what this Node prints. See test/recording.ts.
import { recordings, report, runSuite, suiteArguments } from './suites.mjs';

report(await runSuite(recordings, ...suiteArguments(process.argv.slice(2))));
