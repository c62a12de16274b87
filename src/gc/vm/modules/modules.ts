import type { Unit } from '../../compiler/bytecode';
import { checkpointMap, checkpointSet, restoreAll, type Restore } from '../../heap/checkpoint';
import { Special, type Address, type Value } from '../../heap/values';
import { runningFile } from '../interpreter/frames';
import type { Machine } from '../machine';
import { newClosure } from '../objects/functions';
import type { LoadedFunction } from '../program/program';
import type { SourceFile } from '../program/source-file';
import { EvaluationOrder } from './evaluation-order';
import type { ModuleRequest } from './loader';
import type { Source, Sources } from './sources';

export const enum ModuleStatus {
  NotRun,
  /** Running, or finished. */
  Begun,
  Failed,
}

/** A name that an ES module imports from a CommonJS one, to be copied once that has run. */
export interface CommonJsImport {
  readonly name: string;
  readonly slot: Address;
  /** False if another module behind the same `export *` may have it. */
  readonly isRequired: boolean;
}

/** One file of a run. Its arrays are replaced and never changed, so that a shallow copy is a checkpoint. */
export interface Module {
  readonly index: number;
  readonly file: SourceFile;
  /** These two are undefined for JSON. */
  readonly unit: Unit | undefined;
  readonly entry: LoadedFunction | undefined;
  readonly firstGlobal: Address;
  /** The module that first asked for it. */
  readonly parent: number | undefined;
  progress: ModuleStatus;
  /** For an ES module, once it is linked: the module behind each of its requests. */
  requested: readonly number[] | undefined;
  /** For CommonJS and JSON: whether an import of it has finished, and which of its exports ES modules import. */
  isImported: boolean;
  commonJsImports: readonly CommonJsImport[];
  wantsAll: boolean;
  names: readonly string[] | undefined;
}

/** Steps charged for each character that is loaded. */
const LOAD_COST = 20;

/** The files that a run has loaded. What each holds on to is in top-level variables, which are roots. */
export class Modules {
  private records: Module[] = [];
  private readonly byName = new Map<string, number>();
  private readonly slots = new Map<string, Address>();
  /** Modules with exports still to be copied for an importer, or with a namespace still to be made. */
  readonly withPendingExports = new Set<number>();
  readonly namespacesDue = new Set<number>();
  readonly order = new EvaluationOrder();

  constructor(
    private readonly vm: Machine,
    readonly sources: Sources,
  ) {}

  get all(): readonly Module[] {
    return this.records;
  }

  at(index: number): Module {
    return this.records[index];
  }

  named(name: string): Module | undefined {
    const index = this.byName.get(name);
    return index === undefined ? undefined : this.records[index];
  }

  /** The one whose code is running. A debugger's code counts as the script's own. */
  get running(): Module {
    return this.named(runningFile(this.vm)?.name ?? '') ?? this.records[0];
  }

  loadMain(): Module {
    const main = this.add(this.sources.main, undefined);
    main.progress = ModuleStatus.Begun;
    return main;
  }

  /** Loads the module if that is still to do. Throws the error that the script is to see. */
  request(specifier: string, importer: Module, how: ModuleRequest): Module {
    const { builtInModules } = this.vm.realm.registry;
    const source =
      builtInModules.find(specifier, importer.file) ?? this.sources.load(specifier, importer.file, how);
    return this.load(source, importer);
  }

  load(source: Source, importer: Module): Module {
    const known = this.named(source.file.name);
    if (!known) this.vm.heap.work += source.file.text.length * LOAD_COST;
    return known ?? this.add(source, importer.index);
  }

  /** A function that runs the module's top level. */
  entryOf({ entry }: Module): Value {
    const { vm } = this;
    return entry ? vm.heap.inBootSpace(() => newClosure(vm, entry, Special.Undefined)) : Special.Undefined;
  }

  /** A top-level variable that the engine keeps for a module. It is made on demand, and starts as the hole. */
  slotOf({ index, file }: Module, name: string): Address {
    const key = `${index} ${name}`;
    let slot = this.slots.get(key);
    if (slot === undefined) {
      slot = this.vm.program.addGlobal({ name: `%${name}`, constant: true, start: 0, end: 0 }, file);
      this.slots.set(key, slot);
    }
    return slot;
  }

  hasSlot({ index }: Module, name: string): boolean {
    return this.slots.has(`${index} ${name}`);
  }

  /** The value of such a variable, which `make` gives the first time. */
  keep(module: Module, name: string, make: () => Value): Value {
    const { heap } = this.vm;
    const slot = this.slotOf(module, name);
    const kept = heap.words[slot] === Special.Hole ? make() : heap.words[slot];
    return (heap.words[slot] = kept);
  }

  checkpoint(): Restore {
    const saved = this.records.map((record) => ({ ...record }));
    return restoreAll(
      () => (this.records = saved.map((record) => ({ ...record }))),
      checkpointMap(this.byName),
      checkpointMap(this.slots),
      checkpointSet(this.withPendingExports),
      checkpointSet(this.namespacesDue),
      this.order.checkpoint(),
    );
  }

  private add({ file, unit }: Source, parent: number | undefined): Module {
    const { heap, program } = this.vm;
    const firstGlobal = heap.globalsTop;
    const module: Module = {
      index: this.records.length,
      file,
      unit,
      entry: unit && heap.inBootSpace(() => program.load(unit, file)),
      firstGlobal,
      parent,
      progress: ModuleStatus.NotRun,
      requested: undefined,
      isImported: false,
      commonJsImports: [],
      wantsAll: false,
      names: undefined,
    };
    this.records.push(module);
    this.byName.set(file.name, module.index);
    return module;
  }
}
