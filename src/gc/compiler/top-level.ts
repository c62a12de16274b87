import type * as ast from 'acorn';
import { Label } from './assembler';
import { enterScope, hoistFunctions } from './blocks';
import { emitAsyncCall } from './coroutines';
import { emitStatementList } from './disposal';
import type { Emitter } from './emitter';
import type { ModuleSyntax } from './module-syntax';
import { Op } from './opcodes';
import { lastCharacter } from './spans';
import { exitTo } from './unwinding';
import { initVariable } from './variables';

const START = { start: 0, end: 0 };

export function emitTopLevel(e: Emitter, program: ast.Program): void {
  e.reserve();
  e.reserve();
  if (e.unit.module) return emitModule(e, program, e.unit.module);
  declare(e);
  emitBody(e, program);
}

/**
 * A module's entry takes one argument. With true it only hoists, which all modules of a graph do before any runs.
 * With none it runs its imports and then its body. With false it runs the body alone, having waited for them.
 */
function emitModule(e: Emitter, program: ast.Program, { requests }: ModuleSyntax): void {
  const phase = e.reserve();
  const [evaluates, body] = [new Label(), new Label()];
  e.unit.mayLoad ||= requests.length > 0;
  e.at(START).copy(phase);
  e.jump(Op.JumpIfFalse, evaluates);
  declare(e);
  e.emit(Op.PushUndefined);
  e.emit(Op.Return);

  e.bind(evaluates);
  const failed = e.protect(e.depth, false, () => {
    e.at(START).copy(phase);
    e.jump(Op.JumpIfNotUndefined, body);
    e.at(requests[0] ?? START).runtime('instantiateModule', 0);
    e.emit(Op.Pop);
    requests.forEach((request, index) => {
      e.beginStatement(request);
      e.constant(index);
      e.runtime('evaluateImport', 1);
      e.emit(Op.Pop);
    });
    e.runtime('deferBody', 0);
    e.jump(Op.JumpIfFalse, body);
    e.emit(Op.PushUndefined);
    e.emit(Op.Return);
    e.bind(body);
    emitBody(e, program);
  });
  e.bind(failed);
  e.copy(e.top - 1);
  e.runtime('failModule', 1);
  e.emit(Op.Pop);
  e.emit(Op.Rethrow);
}

function declare(e: Emitter): void {
  enterScope(e, e.info.scope, START);
  for (const variable of e.info.given) {
    if (!variable.needed) continue;
    e.unit.mayLoad = true;
    e.at(START).constant(variable.name);
    e.runtime('moduleVariable', 1);
    initVariable(e, variable);
  }
  hoistFunctions(e);
}

function emitBody(e: Emitter, program: ast.Program): void {
  const end = lastCharacter(program);
  const statements = (): void => {
    if (e.info.isAsync && e.unit.module) {
      e.copy(e.coroutineSlot);
      e.runtime('watchModule', 1);
      e.emit(Op.Pop);
    }
    emitStatementList(e, program.body);
    e.at(end).emit(Op.PushUndefined);
    exitTo(e, e.returnTo);
  };
  if (e.info.isAsync) emitAsyncCall(e, end, !e.unit.isMain, statements);
  else statements();
}
