// Usage: node scripts/package.mjs [FILE]
import { join, resolve } from 'node:path';
import { installDependencies } from './dependencies.mjs';
import { build, ROOT } from './project.mjs';

try {
  await installDependencies();
  if (!(await build())) throw new Error('The build failed.');
  // Imported late because it needs the packages installed above.
  const { MANIFEST, packageExtension } = await import('./vsix.mjs');
  const file = resolve(process.argv[2] ?? join(ROOT, `${MANIFEST.name}-${MANIFEST.version}.vsix`));
  await packageExtension(file);
  console.log(`Install it with: code --install-extension ${file}`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
