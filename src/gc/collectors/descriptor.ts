import type { FaultName } from './faults';
import type { Phase } from './observer';
import { type CollectorWords, TRACING_WORDS, WORDS_BY_TRAIT } from './words';

/** The four choices that set one algorithm apart from another. The first value of each is the default. */
export interface CollectorTraits {
  /** How it tells the live from the dead: by tracing, with a worklist or by recursion, or by counting references. */
  readonly method: 'worklist' | 'recursion' | 'counting';
  /** Survivors stay where they are, slide down over the garbage, or are evacuated to a second space. */
  readonly moving: 'none' | 'sliding' | 'evacuating';
  /** Among `raw` roots, a number that equals a block's address counts as a pointer. */
  readonly roots: 'precise' | 'raw';
  /**
   * What a trace needs the write barrier for. `shading` lets the mutator run in the middle of marking.
   * `remembering` lets the young generation be collected without the old.
   */
  readonly barrier: 'none' | 'shading' | 'remembering';
}

/** Survivors leave the source for the destination. */
export type SpaceRole = 'source' | 'destination';

/**
 * All that the rest of the program may know of a collector before it runs. It is plain data, so that it can be sent
 * to the page as JSON.
 */
export interface CollectorDescriptor<Name extends string = string> extends CollectorTraits {
  readonly name: Name;
  /** One sentence on how it works. */
  readonly summary: string;
  /** Those of a whole collection, in order. */
  readonly phases: readonly Phase[];
  /** The faults that it has something to break for. */
  readonly faults: readonly FaultName[];
  /** The names of its spaces, if it reports any. */
  readonly spaces: Readonly<Record<SpaceRole, string>>;
  readonly words: CollectorWords;
  /** The sentence that opens a phase, where the narration's usual one will not do. */
  readonly openings: Readonly<Partial<Record<Phase, string>>>;
}

type Description<Name extends string> = Pick<CollectorDescriptor<Name>, 'name' | 'summary'> &
  Partial<Omit<CollectorDescriptor<Name>, 'words'>> & { readonly words?: Partial<CollectorWords> };

const DEFAULT_TRAITS: CollectorTraits = {
  method: 'worklist',
  moving: 'none',
  roots: 'precise',
  barrier: 'none',
};

const TRACING_PHASES: Readonly<Record<CollectorTraits['moving'], readonly Phase[]>> = {
  none: ['mark', 'sweep'],
  sliding: ['mark', 'forward', 'update', 'move'],
  evacuating: ['copy', 'flip'],
};

/** Completes a description. What it leaves out follows from its traits. */
export function defineDescriptor<Name extends string>(given: Description<Name>): CollectorDescriptor<Name> {
  const described = { ...DEFAULT_TRAITS, ...given };
  const { method, moving, barrier } = described;
  const phases = given.phases ?? (method === 'counting' ? ['release', 'merge'] : TRACING_PHASES[moving]);
  const faults: FaultName[] = ['missed-root'];
  if (barrier !== 'none') faults.push('no-barrier');
  if (phases.includes('mark')) faults.push('stale-marks');
  return {
    faults,
    spaces: { source: 'from-space', destination: 'to-space' },
    openings: {},
    ...described,
    phases,
    words: { ...TRACING_WORDS, ...WORDS_BY_TRAIT[method], ...WORDS_BY_TRAIT[moving], ...given.words },
  };
}
