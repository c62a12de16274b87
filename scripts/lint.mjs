import { runStaticChecks } from './static-checks.mjs';

process.exitCode = (await runStaticChecks()).length === 0 ? 0 : 1;
