import type * as ast from 'acorn';
import type { Emitter } from './emitter';
import { Op } from './opcodes';
import { bindPattern, inferredName } from './patterns';
import type { StoreMode } from './variables';

/** A `var` exists before its declaration, which may even store into a `catch` parameter of the same name. */
export function storeModeOf(node: ast.VariableDeclaration): StoreMode {
  return node.kind === 'var' ? 'assign' : 'init';
}

export function emitDeclaration(e: Emitter, node: ast.VariableDeclaration): void {
  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    if (init) e.value(init, inferredName(id, declarator));
    else if (node.kind === 'var') continue;
    else e.at(declarator).emit(Op.PushUndefined);
    bindPattern(e, id, { mode: storeModeOf(node), at: declarator }, init ?? undefined);
  }
}
