import type { FileSystem } from './file-system';
import { ModuleError } from './module-error';
import { ancestors, baseName, resolvePath } from './paths';

/** What resolution reads of a `package.json`. */
export interface Manifest {
  readonly folder: string;
  /** How messages name the file. */
  readonly file: string;
  readonly name: string | undefined;
  readonly main: string | undefined;
  readonly type: 'module' | 'commonjs' | undefined;
  readonly exports: unknown;
  readonly imports: unknown;
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export class Manifests {
  private readonly known = new Map<string, Manifest | undefined>();

  constructor(
    private readonly files: FileSystem,
    private readonly readText: (path: string) => string,
    private readonly nameOf: (path: string) => string,
  ) {}

  in(folder: string): Manifest | undefined {
    if (!this.known.has(folder)) this.known.set(folder, this.read(folder));
    return this.known.get(folder);
  }

  /** That of the package which the folder is part of. A package does not reach into `node_modules`. */
  around(folder: string): Manifest | undefined {
    for (const ancestor of ancestors(folder)) {
      if (baseName(ancestor) === 'node_modules') break;
      const manifest = this.in(ancestor);
      if (manifest) return manifest;
    }
    return undefined;
  }

  private read(folder: string): Manifest | undefined {
    const path = resolvePath(folder, 'package.json');
    if (this.files.kindOf(path) !== 'file') return undefined;
    const file = this.nameOf(path);
    const parsed = parse(this.readText(path), file);
    const { name, main, type, exports, imports } = isRecord(parsed) ? parsed : NO_FIELDS;
    return {
      ...{ folder, file, imports },
      name: typeof name === 'string' ? name : undefined,
      main: typeof main === 'string' ? main : undefined,
      type: type === 'module' || type === 'commonjs' ? type : undefined,
      exports: exports ?? undefined,
    };
  }
}

const NO_FIELDS: Readonly<Record<string, unknown>> = {};

function parse(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message is not used, since it quotes the file.
    throw new ModuleError(
      'ERR_INVALID_PACKAGE_CONFIG',
      `Invalid package config ${file}. It is not valid JSON.`,
    );
  }
}
