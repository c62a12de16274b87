import type { Library } from '../vm/realm/library';
import { asyncFunctionLibrary } from './async/async-functions';
import { eventLoopLibrary } from './async/event-loop';
import { finalizationLibrary } from './async/finalization';
import { generatorLibrary } from './async/generators';
import { promiseLibrary } from './async/promise';
import { timerLibrary } from './async/timers';
import { evalLibrary } from './function/eval';
import { commonJsLibrary } from './modules/common-js';
import { esModuleLibrary } from './modules/es-modules';
import { moduleEvaluationLibrary } from './modules/evaluation';
import { importMetaLibrary } from './modules/import-meta';
import { typeScriptLibrary } from './modules/typescript';
import { disposalLibrary } from './syntax/disposal';
import { sloppyModeLibrary } from './syntax/sloppy-mode';
import { templateLibrary } from './syntax/templates';

/** What a program runs in: coroutines, the event loop and modules. */
export const runtimeLibraries: Library[] = [
  generatorLibrary,
  asyncFunctionLibrary,
  promiseLibrary,
  eventLoopLibrary,
  timerLibrary,
  finalizationLibrary,
  commonJsLibrary,
  esModuleLibrary,
  moduleEvaluationLibrary,
  importMetaLibrary,
  typeScriptLibrary,
  sloppyModeLibrary,
  evalLibrary,
  disposalLibrary,
  templateLibrary,
];
