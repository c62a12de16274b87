// Absolute paths with forward slashes, whose root is `/`, `C:/`, `//server/share/` or `scheme://authority/`.
// A browser has no `node:path`.

const ROOT = /^(?:[a-z]:\/|[a-z][a-z\d+.-]+:\/\/[^/]*\/|\/\/[^/]+\/[^/]+\/|\/)/i;
const DRIVE = /^[a-z]:[\\/]/i;

/** Two letters at least, so that a drive is not taken for one. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;

export function isUri(path: string): boolean {
  return SCHEME.test(path);
}

/** Takes the escapes out of a URI's path, so that names can be joined to it. */
export function pathOfUri(uri: string): string {
  const [, scheme, authority = '', path] = /^([^:]+):(?:\/\/([^/]*))?\/?(.*)/s.exec(uri) ?? [];
  return `${scheme}://${authority}/${unescaped(path)}`;
}

/** Puts them back. Any other path is left as it is. */
export function hostPathOf(path: string): string {
  if (!isUri(path)) return path;
  const root = rootOf(path);
  return root + path.slice(root.length).replace(/[%?#]/g, encodeURIComponent);
}

/** A path as the script sees it. A URI loses its scheme and authority, which `resolvePath` puts back. */
export function scriptPathOf(path: string): string {
  return isUri(path) ? path.slice(rootOf(path).length - 1) : path;
}

/** What a tab calls the file at one of the host's paths or URIs. */
export function shortName(path: string): string {
  return (isUri(path) ? unescaped(path.replace(SCHEME, '')) : path).replace(/^.*[\\/]/s, '');
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function rootOf(path: string): string {
  return ROOT.exec(path)?.[0] ?? '/';
}

function isWindows(path: string): boolean {
  return rootOf(path) !== '/' && !isUri(path);
}

/** Windows takes names that differ only in case for one. */
export function foldCase(path: string): string {
  return isWindows(path) ? path.toLowerCase() : path;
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
