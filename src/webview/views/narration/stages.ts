import type { ObjectState, ShownPlayback } from '../../../view/protocol';
import { counted } from '../../../text';

export type Portion = readonly [state: ObjectState, count: number];

/** The heap at one point of a pause. */
export interface Stage {
  readonly title: string;
  readonly portions: readonly Portion[];
  readonly objects: string;
  readonly bytes: number;
}

const SLICE_STATES = ['white', 'grey', 'black', 'kept', 'freed'] as const;

/** Several counts share a narrow box. The sentence above has them in full. */
const brief = new Intl.NumberFormat('en-US', { notation: 'compact' }).format;

function stage(title: string, bytes: number, ...parts: [ObjectState, number, word?: string][]): Stage {
  const objects = parts.flatMap(([, count, word]) => (word ? `${brief(count)} ${word}` : [])).join(', ');
  return { title, bytes, objects, portions: parts.map(([state, count]) => [state, count]) };
}

/** The same objects two or three times over, in the states that the graph showed them in. */
export function stagesOf({ collector, record, totals }: ShownPlayback): Stage[] {
  const { before, after, leakedBytes } = totals;
  const { kept, freed, old } = after;
  const [held, left] = [record.liveBytes + record.freedBytes, record.liveBytes];
  const all = Object.values(before).reduce((sum, count) => sum + count);

  if (record.kind === 'release') {
    const { counted: stillCounted, leaked } = after;
    return [
      stage('Before', held, ['counted', all - before.zero, 'counted'], ['zero', before.zero, 'at 0']),
      stage('After release', left, ['counted', stillCounted + leaked, 'left'], ['freed', freed, 'freed']),
      { ...stage('Leaked', leakedBytes, ['leaked', leaked]), objects: counted(leaked, 'object') },
    ];
  }
  if (record.kind === 'slice') {
    const colours = (title: string, bytes: number, states: typeof before): Stage => {
      const shown = SLICE_STATES.filter((state) => states[state] > 0 || (all === 0 && state === 'white'));
      return stage(
        title,
        bytes,
        ...shown.map((state): [ObjectState, number, string] => [state, states[state], state]),
      );
    };
    return [colours('Before', held, before), colours('After the slice', left, after)];
  }
  if (record.kind === 'minor') {
    return [
      stage('Before', held, ['old', old, 'old'], ['white', all - old, 'young']),
      stage('After mark', held, ['old', old], ['black', kept, 'marked'], ['white', freed, 'not']),
      stage('Promotion', left, ['old', old], ['kept', kept, 'promoted'], ['freed', freed, 'freed']),
    ];
  }
  const { phases, moving } = collector;
  const isCopying = moving === 'evacuating';
  return [
    { ...stage('Before', held, ['white', kept], ['white', freed]), objects: counted(all, 'object') },
    stage(
      `After ${phases[0]}`,
      isCopying ? held + left : held,
      ['black', kept, isCopying ? 'copied' : 'marked'],
      ['white', freed, 'not'],
    ),
    stage(`After ${phases[phases.length - 1]}`, left, ['kept', kept, 'kept'], ['freed', freed, 'freed']),
  ];
}
