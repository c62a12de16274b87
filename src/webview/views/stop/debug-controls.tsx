import type { VNode } from 'preact';
import type { DebugState, Motion } from '../../../view/protocol';
import { lineName } from '../../line-name';
import type { Store } from '../../store/store';
import { IconButton, TextButton } from '../../widgets/buttons';
import './stop.css';

const STEPS: readonly { motion: Motion; icon: string; label: string; shortcut?: string }[] = [
  { motion: 'stepOver', icon: 'debug-step-over', label: 'Step over', shortcut: 'F10' },
  { motion: 'stepInto', icon: 'debug-step-into', label: 'Step into', shortcut: 'F11' },
  { motion: 'stepOut', icon: 'debug-step-out', label: 'Step out', shortcut: 'Shift+F11' },
  { motion: 'stepBack', icon: 'debug-step-back', label: 'Step back' },
];
const TITLES = { script: 'Paused', collector: 'In the collector', collected: 'Run GC' };

interface Props {
  readonly store: Store;
  readonly debug: DebugState;
}

/** Where the debugger is, in the place of the choice of collection. */
export function StopTitle({ store, debug: { activity, stop } }: Props): VNode {
  const { kind, location, description } = stop;
  return (
    <div class="controls-collection stop-title" role="group" aria-label="Stop">
      <h1 title={description}>{activity === 'ended' ? 'Last stop' : TITLES[kind]}</h1>
      <TextButton
        look="link"
        title="Show this line (L)"
        onClick={() => store.execute({ type: 'reveal', location })}
      >
        {`at ${lineName(store, location)}`}
      </TextButton>
      {activity === 'paused' && kind === 'collector' && (
        <IconButton
          icon="debug-step-out"
          label="Finish the collection"
          shortcut="Shift+F11"
          onClick={() => store.execute({ type: 'step', motion: 'stepOut' })}
        />
      )}
      {activity === 'running' && <span class="stop-running">The script is running on…</span>}
    </div>
  );
}

/** The debugger's own steps, for between statements. */
export function DebugSteps({ store, debug: { activity } }: Props): VNode | null {
  if (activity === 'ended') return null;
  const isRunning = activity === 'running';
  const move = (motion: Motion): void => store.execute({ type: 'step', motion });
  return (
    <div class="controls-buttons stop-steps" role="group" aria-label="Debugger">
      <IconButton
        primary
        icon="debug-continue"
        label="Continue"
        shortcut="F5"
        onClick={() => isRunning || move('continue')}
      />
      {STEPS.map(({ motion, ...look }) => (
        <IconButton key={motion} {...look} onClick={() => isRunning || move(motion)} />
      ))}
      <IconButton
        icon="trash"
        label="Run GC here"
        shortcut="R"
        onClick={() => isRunning || store.execute({ type: 'run' })}
      />
      {isRunning && (
        <span class="stop-running">
          <IconButton icon="debug-pause" label="Pause" shortcut="F6" onClick={() => move('pause')} />
        </span>
      )}
    </div>
  );
}
