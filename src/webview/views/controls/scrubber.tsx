import type { VNode } from 'preact';
import type { StepPhase, Step } from '../../../view/protocol';
import type { Store } from '../../store/store';

const PHASE_TITLES: Record<StepPhase, string> = {
  before: 'Start',
  mark: 'Mark',
  sweep: 'Sweep',
  forward: 'Forward',
  update: 'Update',
  move: 'Move',
  copy: 'Copy',
  flip: 'Flip',
  release: 'Release',
  merge: 'Merge',
  done: 'Done',
};

interface Stretch {
  readonly phase: StepPhase;
  readonly first: number;
  length: number;
}

function stretchesOf(steps: readonly Step[]): Stretch[] {
  const stretches: Stretch[] = [];
  steps.forEach(({ phase }, index) => {
    const last = stretches.at(-1);
    if (last?.phase === phase) last.length++;
    else stretches.push({ phase, first: index, length: 1 });
  });
  return stretches;
}

/** A native slider, drawn as the phases of the collection, each as long as its steps. */
export function Scrubber({ store }: { store: Store }): VNode {
  const steps = store.playback.latest.value?.value.steps ?? [];
  const index = Math.max(0, store.stepIndex.value);
  const last = Math.max(1, steps.length - 1);
  const phase = store.phase.value;
  // A step is the arrival at its place on the slider, so the first has no length and the last ends the last phase.
  const stretches = stretchesOf(steps).filter(({ phase }) => phase !== 'before' && phase !== 'done');
  const spans = stretches.map(({ phase, first }, order) => ({
    phase,
    from: order === 0 ? 0 : first,
    to: stretches[order + 1]?.first ?? last,
  }));
  return (
    <div class="scrubber">
      <div class="scrubber-phases" aria-hidden="true">
        {spans.map(({ phase: each, from, to }) => (
          <div
            key={each}
            class="scrubber-phase"
            data-name={each}
            data-current={each === phase}
            style={{
              width: `${(100 * (to - from)) / last}%`,
              '--progress': `${100 * Math.min(1, Math.max(0, (index - from) / (to - from)))}%`,
            }}
          >
            <span>{PHASE_TITLES[each]}</span>
          </div>
        ))}
      </div>
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={`${PHASE_TITLES[phase]}, step ${index} of ${last}`}
        min={0}
        max={last}
        value={index}
        onInput={({ currentTarget }) => store.goToStep(currentTarget.valueAsNumber)}
      />
    </div>
  );
}
