// Usage: node scripts/package.mjs [FILE]
import { resolve } from 'node:path';
import { installDependencies } from './dependencies.mjs';

try {
  await installDependencies();
  // Imported late because it needs the packages installed above.
  const { packageExtension } = await import('./vsix.mjs');
  const file = await packageExtension(process.argv[2] && resolve(process.argv[2]));
  console.log(`Install it with: code --install-extension "${file}"`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
