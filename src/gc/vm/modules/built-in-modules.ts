import { compile } from '../../compiler/compile';
import { SourceFile } from '../program/source-file';
import type { ModuleTexts } from '../realm/library';
import type { Source } from './sources';

const SCHEME = 'node:';
const FILES = `${SCHEME}internal/`;

/** The files that were made here, so that no name that a user gives a file can pass for one. */
const builtInFiles = new WeakSet<SourceFile>();

export function isBuiltIn(file: SourceFile | undefined): boolean {
  return file !== undefined && builtInFiles.has(file);
}

/** The modules that come with the VM. Each is compiled when a run first asks for it, and all runs share that. */
export class BuiltInModules {
  private readonly entries: ReadonlyMap<string, string>;
  private readonly compiled = new Map<string, Source>();

  constructor(private readonly texts: readonly ModuleTexts[]) {
    this.entries = new Map(texts.flatMap(({ entries }) => Object.entries(entries)));
  }

  /** Undefined unless the specifier is one of these. Only they can name each other's files. */
  find(specifier: string, importer: SourceFile): Source | undefined {
    if (specifier.startsWith('.'))
      return isBuiltIn(importer)
        ? this.file(resolve(specifier, importer.name.slice(FILES.length)))
        : undefined;
    const name = specifier.startsWith(SCHEME) ? specifier.slice(SCHEME.length) : specifier;
    const path = this.entries.get(name);
    // As on Node, an ES module sees it as CommonJS: whole as the default, and each property by name.
    const text = `module.exports = require.intrinsic('builtInExport')('${path}', 'default');`;
    return path === undefined ? undefined : this.source(SCHEME + name, text, 'commonjs');
  }

  file(path: string): Source {
    const text = this.texts.map((each) => each.textOf(path)).find((each) => each !== undefined);
    if (text === undefined) throw new Error(`No built-in module has a file called ${path}.`);
    return this.source(FILES + path, text, 'heap');
  }

  private source(name: string, text: string, format: 'heap' | 'commonjs'): Source {
    let source = this.compiled.get(name);
    if (!source) {
      source = { file: new SourceFile(name, text, true), unit: compile(text, format, false) };
      builtInFiles.add(source.file);
      this.compiled.set(name, source);
    }
    return source;
  }
}

function resolve(specifier: string, importer: string): string {
  const parts = importer.split('/').slice(0, -1);
  for (const part of specifier.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}
