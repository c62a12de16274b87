// Runs inside the extension host, of the embedded editor or of desktop VS Code, as its `extensionTestsPath`.
import Mocha from 'mocha';
import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const BUNDLE_FOLDER = join(__dirname, '..', '..', '..');
const HOST_TESTS = join(__dirname, '..', 'host');

/** The host's console does not reach the terminal, so the runner outside prints this file. */
function log(line: string): void {
  appendFileSync(join(BUNDLE_FOLDER, 'mocha.log'), `${line}\n`);
}

export async function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 60_000, reporter: Mocha.reporters.Base });
  for (const file of readdirSync(HOST_TESTS, { recursive: true, encoding: 'utf8' }).sort()) {
    if (file.endsWith('.host.js')) mocha.addFile(join(HOST_TESTS, file));
  }

  log('  In the extension host');
  const counts = { passed: 0, failed: 0 };
  const fail = (title: string, reason: unknown) => {
    counts.failed++;
    log(`    ✖ ${title}\n${reason instanceof Error ? reason.stack : reason}`);
  };
  await new Promise((resolve) =>
    mocha
      .run(resolve)
      .on('pass', (test) => {
        counts.passed++;
        log(`    ✔ ${test.fullTitle()}`);
      })
      .on('fail', (test, error) => fail(test.fullTitle(), error))
      .on('pending', (test) => fail(test.fullTitle(), 'The test was skipped.')),
  ).catch((error) => fail('loading the tests', error));

  writeFileSync(join(BUNDLE_FOLDER, 'counts.json'), JSON.stringify(counts));
  if (counts.failed > 0) throw new Error(`${counts.failed} tests failed.`);
}
