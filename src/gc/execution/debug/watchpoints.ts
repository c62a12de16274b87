import { Op } from '../../compiler/opcodes';
import { Kind } from '../../heap/layout';
import { isNumber, numberOf } from '../../heap/numbers';
import { isString, readString } from '../../heap/strings';
import {
  NO_ADDRESS,
  Special,
  toAddress,
  type Address,
  type ObjectId,
  type Site,
  type Value,
} from '../../heap/values';
import type { Machine } from '../../vm/machine';
import type { LoadedFunction } from '../../vm/program/program';
import type { SetBreakpoint } from './breakpoints';
import type { CodeMap } from './code-map';
import type { StoreTarget } from './moment';
import { addressOfId, cellNamed, isPartOf } from './places';
import { Trigger, type TriggerOptions } from './trigger';

/** A place whose value may change, or an object that may be freed. */
export type WatchTarget = StoreTarget | { readonly name: string; readonly freed: ObjectId };

export interface WatchRequest extends TriggerOptions {
  readonly watched: WatchTarget;
}

export interface Watchpoint extends SetBreakpoint {
  readonly watched: WatchTarget;
  readonly trigger: Trigger;
}

/**
 * Data breakpoints. They name objects by id, so they hold across collections, and at moments before the object is made.
 */
export class Watchpoints {
  all: readonly Watchpoint[] = [];
  /** What each place last held, in a form that no collection changes. A variable is here only while it is being set. */
  private readonly values = new Map<Watchpoint, string>();
  private unborn: ObjectId[] = [];
  private alive = new Set<ObjectId>();

  constructor(
    private readonly vm: Machine,
    private readonly code: CodeMap,
  ) {}

  set(requests: readonly WatchRequest[]): readonly SetBreakpoint[] {
    return (this.all = requests.map((request) => {
      const trigger = this.all.find(({ id }) => id === request.id)?.trigger ?? new Trigger(request);
      return { id: request.id, watched: request.watched, trigger, problem: trigger.problem };
    }));
  }

  /** Variables pass no barrier, so the instructions that set them are trapped. */
  sitesIn(functions: readonly LoadedFunction[]): Site[] {
    return this.all.flatMap(({ watched }) => {
      if (!('slot' in watched)) return [];
      return this.code.instructions(functions, (op, operand, { index }) =>
        watched.function === undefined
          ? (op === Op.SetGlobal || op === Op.InitGlobal) && operand === watched.slot
          : (op === Op.SetLocal || op === Op.InitLocal) && index === watched.function,
      );
    });
  }

  /** Finds the objects again, after the run has jumped. */
  attach(): void {
    const { heap } = this.vm;
    heap.instruments.watched.clear();
    this.values.clear();
    this.alive.clear();
    this.unborn = [...new Set(this.all.flatMap(({ watched }) => idOf(watched) ?? []))];
    this.findNewborn();
    heap.instruments.watcher = this.all.length === 0 ? undefined : (block) => this.beforeStore(block);
  }

  beforeInstruction(): void {
    const { pc, fp, program, heap } = this.vm;
    for (const point of this.all) {
      const { watched } = point;
      if (!('slot' in watched)) continue;
      const op = program.opAt(pc);
      const isLocal =
        (op === Op.SetLocal || op === Op.InitLocal) && program.functionAt(pc)?.index === watched.function;
      const isSet = isLocal || op === Op.SetGlobal || op === Op.InitGlobal;
      if (isSet && program.code[pc + 1] + (isLocal ? fp : 0) === watched.slot) {
        this.values.set(point, fingerprint(this.vm, heap.words[watched.slot]));
      }
    }
  }

  /** Those whose value is not what it was when this was last asked. */
  changed(): Watchpoint[] {
    const found: Watchpoint[] = [];
    for (const [point, last] of this.values) {
      const now = this.read(point.watched);
      if (now === undefined || 'slot' in point.watched) this.values.delete(point);
      else this.values.set(point, now);
      if (now !== undefined && now !== last) found.push(point);
    }
    return found;
  }

  /** Starts watching the wanted objects that have been allocated since the last call. */
  findNewborn(): void {
    const { heap } = this.vm;
    const lastId = heap.instruments.provenance?.lastId ?? 0;
    if (!this.unborn.some((id) => id <= lastId)) return;
    for (const id of this.unborn.filter((each) => each <= lastId)) {
      const block = addressOfId(this.vm, id);
      if (block === NO_ADDRESS) continue;
      heap.instruments.watched.set(block, id);
      this.alive.add(id);
      for (const point of this.all) {
        if ('id' in point.watched && point.watched.id === id)
          this.values.set(point, this.read(point.watched) ?? '');
      }
    }
    this.unborn = this.unborn.filter((id) => id > lastId);
  }

  /** After the collector has run: those that wait for an object that it freed. */
  freed(): Watchpoint[] {
    const before = this.alive;
    if (before.size === this.vm.heap.instruments.watched.size) return [];
    this.alive = new Set(this.vm.heap.instruments.watched.values());
    return this.all.filter(
      ({ watched }) => 'freed' in watched && before.has(watched.freed) && !this.alive.has(watched.freed),
    );
  }

  private beforeStore(block: Address): void {
    const { heap } = this.vm;
    this.findNewborn();
    for (const owner of heap.instruments.watched.keys()) heap.interrupted ||= isPartOf(this.vm, block, owner);
  }

  /** Undefined once the object is gone. */
  private read(watched: WatchTarget): string | undefined {
    const { vm } = this;
    if ('slot' in watched) return fingerprint(vm, vm.heap.words[watched.slot]);
    for (const [owner, id] of vm.heap.instruments.watched) {
      if (id !== idOf(watched) || vm.heap.isCondemned(owner)) continue;
      const cell = cellNamed(vm, owner, watched.name);
      return fingerprint(vm, cell ? vm.heap.words[cell.slot] : Special.Hole);
    }
    return undefined;
  }
}

function idOf(watched: WatchTarget): ObjectId | undefined {
  return 'freed' in watched ? watched.freed : 'id' in watched ? watched.id : undefined;
}

function fingerprint({ heap }: Machine, value: Value): string {
  if (isNumber(heap, value)) return `number ${numberOf(heap, value)}`;
  if (isString(heap, value)) return `string ${readString(heap, value)}`;
  if (!heap.isCollectable(value)) return `word ${value}`;
  const block = toAddress(value);
  return heap.kindOf(block) === Kind.Accessor ? 'accessor' : `#${heap.instruments.provenance?.idOf(block)}`;
}
