import type { CollectionRecord } from '../../gc/execution/run';
import type { ListedFinding, RunState, ViewState } from '../protocol';
import { ShownRun } from './shown-run';
import type { ScriptContext, ScriptLaunch } from './shown-script';
import type { ViewController } from './view-controller';

/** Enough to show a run again after the window is reloaded. Earlier releases have stored this shape, as JSON. */
export interface SavedView {
  readonly session: ScriptLaunch & {
    readonly run: Omit<RunState, 'kind' | 'setup' | 'debug'>;
    readonly records: CollectionRecord[];
    readonly findings?: ListedFinding[];
  };
  readonly view: ViewState;
}

const MAX_RECORDS = 5000;
const MAX_CHARACTERS = 1_000_000;

/** Only a run is saved, and not one too big to be worth storing: after a reload the page offers to run again. */
export function saveView({ source, view }: ViewController): SavedView | undefined {
  if (!(source instanceof ShownRun)) return undefined;
  const { uri, script, layers, loaded, files, state, records, findings } = source;
  const characters = files.all.reduce((sum, { text }) => sum + text.length, 0);
  if (records.length > MAX_RECORDS || characters > MAX_CHARACTERS) return undefined;
  return { session: { uri, script, layers, loaded, run: state, records, findings }, view };
}

/** Shows the saved run, paused, unless something newer is on show. */
export function restoreView(context: ScriptContext, { session, view }: SavedView): void {
  if (context.controller.source) return;
  const { run, records, findings } = session;
  const status = run.status === 'running' ? 'cancelled' : run.status;
  // The setup is read from the script again, since the saved one may describe another release's collectors.
  const state: RunState = { ...run, kind: 'run', status, setup: undefined };
  context.controller.show(new ShownRun(context, session, state, records, findings), {
    ...view,
    playing: false,
  });
}
