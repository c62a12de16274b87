import type { Provenance } from '../heap/instruments/provenance';
import { Usage } from '../heap/instruments/usage';
import { runningFile } from '../vm/interpreter/frames';
import type { Machine } from '../vm/machine';
import { FirstHolders } from './lingering/first-holders';
import type { TrackedMachine } from './tracked-machine';

/** Starts noting use. That moves the provenance clock, so a replay that goes by the clock must do it too. */
export function track(vm: Machine, provenance: Provenance): TrackedMachine {
  const usage = (vm.heap.instruments.usage = new Usage(vm.heap, provenance));
  usage.reserve(vm.program.length);
  const watched = { vm, provenance, usage };
  const firstHolders = new FirstHolders(watched);
  usage.ownership = (stored, block) => firstHolders.owns(stored, block);
  usage.isInPackage = () => runningFile(vm)?.isPackage === true;
  return watched;
}
