// Does what `vsce package` does in the root: builds, then packs what `.vscodeignore` lets through.
import { createVSIX } from '@vscode/vsce';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST, ROOT } from './project.mjs';

const MAX_BYTES = 4_000_000;

/** Resolves to the package's path. Throws if the build fails or the package is too large. */
export async function packageExtension(
  packagePath = join(ROOT, `${MANIFEST.name}-${MANIFEST.version}.vsix`),
) {
  // vsce rejects with a bare string when the build fails.
  await createVSIX({ cwd: ROOT, packagePath }).catch((error) => {
    throw error instanceof Error ? error : new Error(error);
  });
  const { size } = statSync(packagePath);
  if (size >= MAX_BYTES)
    throw new Error(`The VSIX has ${size} bytes, and must have fewer than ${MAX_BYTES}.`);
  return packagePath;
}
