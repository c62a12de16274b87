import { randomBytes } from 'node:crypto';
import { realpathSync, rmSync, statSync } from 'node:fs';
import { open, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes beside the file and then takes its place, so a failure or an interrupt leaves what was there. */
export async function replaceFile(path: string, pieces: Iterable<string>): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced, and has no old contents to keep.
  if (existing && !existing.isFile()) return writeFile(path, pieces);

  const target = existing ? realpathSync(path) : path;
  // Renaming asks only the folder, and would go over a file that is read-only.
  if (existing) await (await open(target, 'r+')).close();
  const draft = join(dirname(target), `.heapscript-${randomBytes(6).toString('hex')}.tmp`);
  const discard = (): void => rmSync(draft, { force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    await writeFile(draft, pieces, { flag: 'wx', mode: existing?.mode });
    await rename(draft, target);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    discard();
  }
}
