import type { TypeScriptOptions } from '../../compiler/typescript/options';

/**
 * How a file is read. `heap` is strict, and has both `import` and `require`. `ambiguous` is a `.js` file whose
 * package names no type: CommonJS, unless it only parses as a module.
 */
export type ModuleFormat = 'heap' | 'module' | 'commonjs' | 'ambiguous' | 'json';

/** How a script's text is to be read. */
export interface ScriptSyntax {
  readonly format: Exclude<ModuleFormat, 'json'>;
  /** Undefined for JavaScript. */
  readonly typescript?: TypeScriptOptions;
}

export interface ModuleSource extends Pick<ScriptSyntax, 'typescript'> {
  /** The name that findings and stacks use. A file has one name, by whatever path it is reached. */
  readonly file: string;
  /** What the file sees as its `__filename`. By default, its name as a path from the root. */
  readonly realPath?: string;
  readonly text: string;
  readonly format: ModuleFormat;
  /** In `node_modules`, and no part of the package that the script itself is in. */
  readonly isPackage: boolean;
}

/** It becomes an error that the script can catch. */
export interface ModuleFailure {
  /** As Node's errors have, such as `MODULE_NOT_FOUND`. */
  readonly code: string;
  readonly message: string;
}

export type ModuleRequest = 'import' | 'require';

/** The engine's only way to another file. It is never asked for a Node built-in, and must not throw. */
export type ModuleLoader = (
  specifier: string,
  importer: string,
  how: ModuleRequest,
) => ModuleSource | ModuleFailure;
