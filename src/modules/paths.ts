// Absolute paths with forward slashes, whose root is `/`, `C:/` or `//server/share/`. A browser has no `node:path`.

const ROOT = /^(?:[a-z]:\/|\/\/[^/]+\/[^/]+\/|\/)/i;
const DRIVE = /^[a-z]:[\\/]/i;

function rootOf(path: string): string {
  return ROOT.exec(path)?.[0] ?? '/';
}

function isWindows(path: string): boolean {
  return rootOf(path) !== '/';
}

/** Whether a specifier that is written in `folder` names a path, and not a package. */
export function isPathIn(folder: string, specifier: string): boolean {
  if (/^(?:\.\.?(?:\/|$)|\/)/.test(specifier)) return true;
  return isWindows(folder) && (DRIVE.test(specifier) || /^\.{0,2}\\/.test(specifier));
}

/** A leading slash, or several, means the folder's own root, so no path leads to another machine. */
export function resolvePath(folder: string, written: string): string {
  const path = isWindows(folder) ? written.replaceAll('\\', '/') : written;
  const drive = isWindows(folder) ? DRIVE.exec(path)?.[0] : undefined;
  const root = drive ?? rootOf(folder);
  const rest = drive ? path.slice(drive.length) : path;
  const start = drive || path.startsWith('/') ? '' : folder.slice(root.length);
  const segments: string[] = [];
  for (const segment of `${start}/${rest}`.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  return root + segments.join('/');
}

export function folderOf(path: string): string {
  return resolvePath(path, '..');
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its dot, or empty. */
export function extensionOf(path: string): string {
  return /(?<=.)\.[^.]*$/.exec(baseName(path))?.[0] ?? '';
}

/** The folder itself, then each one around it. */
export function ancestors(folder: string): string[] {
  const folders = [folder];
  for (let parent = folderOf(folder); parent !== folders.at(-1); parent = folderOf(parent))
    folders.push(parent);
  return folders;
}

export function isInside(folder: string, path: string): boolean {
  return path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** The folder of the installed package that holds the file, if it is in `node_modules`. */
export function installedPackageOf(path: string): string | undefined {
  return /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
}
