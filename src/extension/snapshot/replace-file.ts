import * as vscode from 'vscode';

/** Writes beside the file and then takes its place, so a failure leaves what was there. */
export async function replaceFile(target: vscode.Uri, pieces: readonly Uint8Array[]): Promise<void> {
  const { fs } = vscode.workspace;
  const existing = await fs.stat(target).then(undefined, () => undefined);
  // Renaming over a folder would delete it, with all that is in it.
  if (existing && existing.type & vscode.FileType.Directory) throw new Error('It is a folder.');
  if (existing && (existing.permissions ?? 0) & vscode.FilePermission.Readonly)
    throw new Error('It is read-only.');

  const draft = vscode.Uri.joinPath(target, '..', `.heapscript-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    await fs.writeFile(draft, joined(pieces));
    await fs.rename(draft, target, { overwrite: true });
  } catch (error) {
    await fs.delete(draft).then(undefined, () => undefined);
    throw error;
  }
}

/** The editor's file systems cannot append. */
function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
