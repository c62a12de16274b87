import type * as ast from 'acorn';
import type { Container, NameScope } from './names';
import type { TypeScriptOptions } from './options';
import type { ImportEquals, TypeNode } from './syntax';

/** An `import A = ...`, which runs only if something turns out to use `A`. */
export interface Alias {
  readonly node: ImportEquals;
  readonly scope: NameScope;
  /** An empty statement, where it would go. */
  readonly place: ast.Statement;
}

/** What the parts of one file's lowering share. Each part makes plain nodes, which the walk then enters. */
export class Lowering {
  /** By the function that each has become. */
  readonly containers = new Map<ast.Node, Container>();
  /** Classes with standard decorators of their own: the variables for the class, and for what they have added. */
  readonly decoratedClasses = new Map<ast.Node, { name: string; state: string }>();
  readonly aliases: Alias[] = [];
  /** The names that are declared as types, in any scope. An alias has what it stands for. */
  readonly types = new Map<string, TypeNode | undefined>();
  /** Names in decorator metadata, which may turn out to be types alone. */
  readonly doubtfulUses = new Set<ast.Node>();

  constructor(
    readonly text: string,
    readonly options: TypeScriptOptions,
  ) {}
}
