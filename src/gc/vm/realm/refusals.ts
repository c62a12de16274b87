import { checkpointMap, type Restore } from '../../heap/checkpoint';
import type { Site } from '../../heap/values';
import { activeFrames } from '../interpreter/frames';
import type { Machine } from '../machine';
import { isBuiltIn } from '../modules/built-in-modules';
import type { SourceFile } from '../program/source-file';

/** Code wanted something that Node has and the VM lacks, and the run went on. */
export interface Refusal {
  /** As a message names it. */
  readonly feature: string;
  /** Whether it was told that there is no such thing, and not thrown an error. */
  readonly seemedAbsent: boolean;
  readonly asker: SourceFile;
  /** The asker's own code, and the user's code that led there. */
  readonly askedAt: Site;
  readonly site: Site;
}

const MAX_REFUSALS = 1000;

/** The refusals of one run, each once for each file that met it. */
export class Refusals {
  private readonly met = new Map<string, Refusal>();

  constructor(private readonly vm: Machine) {}

  get all(): Refusal[] {
    return [...this.met.values()];
  }

  note(feature: string, seemedAbsent: boolean, importer?: SourceFile): void {
    const running = askingCode(this.vm);
    const isElsewhere = importer && importer !== running?.asker && !isBuiltIn(importer);
    const asking = isElsewhere ? { asker: importer, askedAt: this.vm.site } : running;
    if (!asking || this.met.size >= MAX_REFUSALS) return;
    const key = `${feature} ${asking.asker.name}`;
    const known = this.met.get(key);
    if (!known || (known.seemedAbsent && !seemedAbsent))
      this.met.set(key, { feature, seemedAbsent, ...asking, site: this.vm.site });
  }

  /** The script has supplied a polyfill for the feature, so it no longer matters that it seemed absent. */
  noteSupplied(feature: string): void {
    for (const [key, refusal] of this.met)
      if (refusal.feature === feature && refusal.seemedAbsent) this.met.delete(key);
  }

  checkpoint(): Restore {
    return checkpointMap(this.met);
  }
}

/** The innermost call that is neither a built-in's nor one of Node's modules'. */
export function askingCode(vm: Machine): Pick<Refusal, 'asker' | 'askedAt'> | undefined {
  for (const { function: loaded, pc } of activeFrames(vm))
    if (loaded?.isVisible && loaded.file) return { asker: loaded.file, askedAt: pc };
  return undefined;
}
