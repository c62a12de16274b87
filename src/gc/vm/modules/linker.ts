import type { Imported } from '../../compiler/bytecode';
import type { Span } from '../../compiler/spans';
import type { Address } from '../../heap/values';
import { ScriptError } from '../interpreter/signals';
import type { Machine } from '../machine';
import type { Module } from './modules';

// An import is no copy: the importer's code is pointed at the exporter's own variable.

export const DEFAULT = 'default';
/** The name of the variable that holds a CommonJS module's default export by the `__esModule` convention. */
export const COMPILED_DEFAULT = 'compiled default';

type Resolution = Address | 'missing' | 'ambiguous';

/** The ES modules that `root` leads to and that are not linked yet, itself first. It loads each, and all they name. */
export function unlinkedGraph({ modules }: Machine, root: Module): Map<Module, number[]> {
  const graph = new Map<Module, number[]>();
  const reach = (module: Module): void => {
    if (module.unit?.module && !module.requested && !graph.has(module)) graph.set(module, []);
  };
  reach(root);
  for (const [module, requested] of graph) {
    for (const request of module.unit?.module?.requests ?? []) {
      try {
        const target = modules.request(request.specifier, module, 'import');
        requested.push(target.index);
        reach(target);
      } catch (error) {
        throw error instanceof ScriptError ? located(error, module, request) : error;
      }
    }
  }
  return graph;
}

/** Links all of the graph, or throws and links none. */
export function link(vm: Machine, graph: ReadonlyMap<Module, number[]>): void {
  for (const [module, requested] of graph) module.requested = requested;
  try {
    const bindings = [...graph.keys()].map((module) => [module.entry, bindingsOf(vm, module)] as const);
    for (const [entry, exporters] of bindings) if (entry) vm.program.bindImports(entry, exporters);
  } catch (error) {
    for (const module of graph.keys()) module.requested = undefined;
    throw error;
  }
}

function bindingsOf(vm: Machine, module: Module): Map<Address, Address> {
  const bindings = new Map<Address, Address>();
  const { imports = [], exports } = module.unit?.module ?? {};
  for (const [index, imported] of imports)
    bindings.set(module.firstGlobal + index, slotOfImport(vm, module, imported));
  for (const origin of exports?.values() ?? []) {
    if (typeof origin === 'number') continue;
    // TypeScript may re-export a type, which no module provides.
    if (!module.file.isTypeScript || origin.name === undefined) slotOfImport(vm, module, origin);
    else resolveExport(vm, requestedBy(vm, module, origin.request), origin.name, false);
  }
  return bindings;
}

function slotOfImport(vm: Machine, importer: Module, imported: Imported): Address {
  const { request, name } = imported;
  const target = requestedBy(vm, importer, request);
  if (name === DEFAULT && importer.file.expectsCommonJs && target.unit && !target.unit.module)
    return vm.modules.slotOf(target, COMPILED_DEFAULT);
  const found = name === undefined ? wantNamespace(vm, target) : resolveExport(vm, target, name);
  if (typeof found === 'number') return found;
  const fault =
    found === 'missing' ? 'does not provide an export named' : 'contains conflicting star exports for name';
  const message = `The requested module '${importer.unit?.module?.requests[request].specifier}' ${fault} '${name}'`;
  throw located(
    new ScriptError('SyntaxError', message, undefined, { code: 'syntax-error' }),
    importer,
    imported,
  );
}

/**
 * Locates the error at the import. One in a package gets no location, so that it is reported at the user's own import.
 */
function located(error: ScriptError, { file }: Module, span: Span): ScriptError {
  if (file.isPackage || error.report?.location) return error;
  const report = {
    ...error.report,
    code: error.report?.code ?? 'runtime-error',
    location: file.locate(span),
  };
  return new ScriptError(error.type, error.message, error.code, report);
}

export function requestedBy({ modules }: Machine, { requested = [] }: Module, request: number): Module {
  return modules.at(requested[request]);
}

export function resolveExport(vm: Machine, start: Module, wanted: string, mustExist = true): Resolution {
  const found = new Set<Address>();
  const candidates: [Module, string][] = [];
  const questions = new Map<string, [module: Module, name: string, byStar: boolean]>();
  const ask = (module: Module, name: string, byStar: boolean): void => {
    if (!questions.has(`${module.index} ${name}`))
      questions.set(`${module.index} ${name}`, [module, name, byStar]);
  };
  ask(start, wanted, false);
  for (const [module, name, byStar] of questions.values()) {
    vm.heap.work += 50;
    const syntax = module.unit?.module;
    const origin = syntax?.exports.get(name);
    if (!syntax) {
      if (!byStar || module.names?.includes(name))
        found.add(want(vm, module, name, copyOf(vm, module, name), mustExist));
      else if (!module.names) candidates.push([module, name]);
    } else if (typeof origin === 'number') {
      found.add(module.firstGlobal + origin);
    } else if (origin) {
      const target = requestedBy(vm, module, origin.request);
      if (origin.name === undefined) found.add(wantNamespace(vm, target));
      else ask(target, origin.name, false);
    } else if (name !== DEFAULT) {
      for (const star of syntax.stars) ask(requestedBy(vm, module, star), name, true);
    }
  }
  if (found.size > 0) return found.size === 1 ? [...found][0] : 'ambiguous';
  if (candidates.length === 0) return 'missing';
  // What CommonJS exports is known only once it has run.
  const slot = copyOf(vm, start, wanted);
  for (const [module, name] of candidates) want(vm, module, name, slot, mustExist && candidates.length === 1);
  return slot;
}

/** Where a CommonJS export is copied to. */
export function copyOf({ modules }: Machine, module: Module, name: string): Address {
  return modules.slotOf(module, `export ${name}`);
}

function want(
  { modules }: Machine,
  module: Module,
  name: string,
  slot: Address,
  isRequired: boolean,
): Address {
  if (module.names?.includes(name) && slot === modules.slotOf(module, `export ${name}`)) return slot;
  if (!module.commonJsImports.some((known) => known.slot === slot))
    module.commonJsImports = [...module.commonJsImports, { name, slot, isRequired }];
  modules.withPendingExports.add(module.index);
  return slot;
}

/** The module and all that its `export *` lead to. */
export function starClosure(vm: Machine, module: Module): Set<Module> {
  const closure = new Set([module]);
  for (const member of closure) {
    for (const star of member.unit?.module?.stars ?? []) closure.add(requestedBy(vm, member, star));
  }
  return closure;
}

/** The variable that will hold the namespace, once all its names are known. */
export function wantNamespace(vm: Machine, module: Module): Address {
  const { modules } = vm;
  modules.namespacesDue.add(module.index);
  for (const member of starClosure(vm, module)) {
    if (member.unit?.module || member.names) continue;
    member.wantsAll = true;
    modules.withPendingExports.add(member.index);
  }
  return modules.slotOf(module, 'namespace');
}
