import { resultOf } from '../../builtins/async/promise-state';
import { Kind } from '../../heap/layout';
import { Entry, forEachEntry } from '../../heap/tables';
import { Special, toAddress, type ObjectId, type Site, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import type { Machine } from '../../vm/machine';
import { sitesOfError } from '../../vm/objects/errors';
import { contentOf } from '../../vm/objects/objects';
import { scriptFrame } from './bindings';

interface Throw {
  readonly steps: number;
  readonly site: Site | undefined;
  /** Undefined for an error of the VM's own, which has yet to be made and so comes after `lastId`. */
  readonly id: ObjectId | undefined;
  readonly lastId: ObjectId;
}

const REMEMBERED = 1000;

/** A throw that rejects a promise counts as caught. Only later does it turn out whether anything handles that. */
export class CaughtThrows {
  private recent: Throw[] = [];
  /** The clock at the throw that turned out to end the run. */
  private fatal: number | undefined;

  constructor(private readonly vm: Machine) {}

  /** Whether the throw that the run stands at is known to end it. */
  get isFatal(): boolean {
    return this.vm.steps === this.fatal;
  }

  /** Call at a throw that something will catch. */
  note(): void {
    const { vm } = this;
    const id = vm.pendingError ? undefined : idOf(vm, vm.heap.words[vm.sp - 1]);
    const lastId = vm.heap.instruments.provenance?.lastId ?? 0;
    this.recent.push({ steps: vm.steps, site: scriptFrame(vm, 0)?.pc, id, lastId });
    if (this.recent.length > 2 * REMEMBERED) this.recent = this.recent.slice(-REMEMBERED);
  }

  /** Once a rejection has ended the run: the clock at which its reason was first thrown, if it was. */
  blame(): number | undefined {
    const { vm, recent } = this;
    const reason = unhandledReason(vm);
    const id = idOf(vm, reason);
    if (id === 0) return undefined;
    const made = vm.heap.kindOfValue(reason) === Kind.Error ? sitesOfError(vm, reason).at(0) : undefined;
    const own = recent.findLast((each) => each.id === undefined && each.lastId < id && each.site === made);
    return (this.fatal = (own ?? recent.find((each) => each.id === id))?.steps);
  }

  /** After an edit, the run from there on is a new one. */
  forget(): void {
    this.recent = this.recent.filter(({ steps }) => steps < this.vm.steps);
    this.fatal = undefined;
  }
}

function unhandledReason(vm: Machine): Value {
  const rejections = vm.engineRoot(EngineRoot.Rejections);
  // If one of the script's calls is still open, it was not a rejection that ended the run.
  if (rejections === Special.Undefined || scriptFrame(vm, 0)) return Special.Undefined;
  let promise: Value | undefined;
  forEachEntry(vm.heap, contentOf(vm, rejections), (entry) => {
    promise ??= vm.heap.words[entry + Entry.Key];
  });
  return promise === undefined ? Special.Undefined : resultOf(vm, promise);
}

function idOf({ heap }: Machine, value: Value): ObjectId {
  return heap.isCollectable(value) ? (heap.instruments.provenance?.idOf(toAddress(value)) ?? 0) : 0;
}
