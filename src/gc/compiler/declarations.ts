import type * as ast from 'acorn';
import { addResource, isUsing } from './disposal';
import type { Emitter } from './emitter';
import { Op } from './opcodes';
import { bindPattern, inferredName } from './patterns';
import { pushReference } from './references';
import type { StoreMode } from './variables';

/** A `var` exists before its declaration, which may even store into a `catch` parameter of the same name. */
export function storeModeOf(node: ast.VariableDeclaration): StoreMode {
  return node.kind === 'var' ? 'assign' : 'init';
}

export function emitDeclaration(e: Emitter, node: ast.VariableDeclaration): void {
  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    if (!init && node.kind === 'var') continue;
    const mode = storeModeOf(node);
    const reference = id.type === 'Identifier' ? pushReference(e, id, mode) : undefined;
    if (init) e.value(init, inferredName(id, declarator));
    else e.at(declarator).emit(Op.PushUndefined);
    if (isUsing(node)) addResource(e, node, declarator);
    if (reference) reference.store(declarator, false);
    else bindPattern(e, id, { mode, at: declarator }, init ?? undefined);
  }
}
