// Opens the embedded editor with the in-host suite given as the argument, and exits with the suite's status.
import { startSession } from './session';

const TIME_LIMIT_MS = 6 * 60_000;

async function runHostSuite(extensionTestsPath: string): Promise<number> {
  const session = await startSession();
  try {
    return await new Promise<number>((resolve, reject) => {
      setTimeout(() => reject(new Error('The in-host tests did not finish.')), TIME_LIMIT_MS);
      Promise.all([
        session.page.exposeFunction('codeAutomationExit', resolve),
        session.page.exposeFunction('codeAutomationLog', (level: string, args: unknown[]) => {
          // The optional native modules are not compiled, and the editor works without them.
          if (level === 'error' && !/bindings file|native-watchdog/.test(String(args)))
            console.error(...args);
        }),
      ])
        .then(() => session.open(extensionTestsPath))
        .catch(reject);
    });
  } finally {
    await session.close();
  }
}

runHostSuite(process.argv[2]).then(process.exit, (error) => {
  console.error(error);
  process.exit(1);
});
