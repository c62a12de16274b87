import type * as ast from 'acorn';
import { CompileError } from '../bytecode';
import { isStackOverflow, nestedTooDeeply } from '../refusals';
import { firstCharacter } from '../spans';
import { settleAliases } from './declarations';
import { Lowering } from './lowering';
import { ImportsAndExports } from './modules';
import type { TypeScriptOptions } from './options';
import type { Statement } from './syntax';
import { Walk } from './walk';

interface Lowered {
  readonly isModule: boolean;
  readonly isStrict: boolean;
}

/**
 * Turns a TypeScript tree into plain ESTree, in place. Every node keeps a position in the file's own text.
 *
 * A file with `import` or `export` is an ES module, unless it exports in CommonJS's way alone and `mayBeCommonJs`.
 */
export function lowerTypeScript(
  program: ast.Program,
  text: string,
  options: TypeScriptOptions,
  mayBeCommonJs: boolean,
): Lowered {
  const written: readonly Statement[] = program.body;
  const lowering = new Lowering(text, options);
  const walk = new Walk(lowering, program);
  try {
    walk.run();
  } catch (error) {
    throw isStackOverflow(error) ? nestedTooDeeply(firstCharacter(program)) : error;
  }
  const module = new ImportsAndExports(program, walk.top, lowering);
  module.declareImports();
  walk.resolveNames();
  const exported = module.settleExports();
  settleAliases(lowering, ({ node, scope }) => scope.isTop && exported.has(node.id.name));
  for (const container of lowering.containers.values()) container.nameParameter();

  const assignment = written.find(({ type }) => type === 'TSExportAssignment');
  const mustBeModule = walk.needsModule || module.hasValueExports || (!mayBeCommonJs && !assignment);
  if (assignment && mustBeModule) {
    const message = '`export =` cannot be used with other exports, top-level `await` or `import.meta`.';
    throw new CompileError('syntax-error', message, { start: assignment.start, end: assignment.end });
  }
  const hasModuleSyntax = written.some(({ type }) => /^(?:Import|Export)/.test(type));
  const isModule = mustBeModule || (hasModuleSyntax && !walk.usesExports);
  if (isModule) module.keepAsModule(exported);
  else module.turnToCommonJs();
  const isStrict = isModule || written.some(({ type }) => /^(?:TS)?(?:Import|Export)/.test(type));
  return {
    isModule,
    isStrict: isStrict || (options.alwaysStrict === true && program.sourceType === 'module'),
  };
}
