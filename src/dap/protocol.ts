// What the debug adapter adds to the Debug Adapter Protocol. Types only, and all of them JSON.
import type { StopEvent } from '../gc/execution/debug';
import type { EventTime } from '../gc/execution/replay';
import type { CollectionRecord, OptionLayers, RunOptions, Script } from '../gc/execution/run';
import type { Loaded } from '../modules/loaded';
import type { ScriptPlace } from '../modules/project';

export interface LaunchAttributes {
  readonly program?: string;
  readonly cwd?: string;
  readonly stopOnEntry?: boolean;
  readonly stopOnCollection?: boolean;
  readonly collector?: string;
  readonly fault?: string;
  readonly heapSize?: string | number;
  readonly maxSteps?: number;
  readonly maxTime?: string | number;
  readonly noDebug?: boolean;
  /** From the extension: the editor's text, which may be unsaved or have no file, where it is, and the user's settings. */
  readonly text?: string;
  readonly typescript?: Script['typescript'];
  readonly place?: ScriptPlace;
  readonly settings?: Partial<RunOptions>;
}

export interface CustomEvents {
  /** At each start and restart, before any stop. */
  'heapscript/launched': { readonly script: Script; readonly layers: OptionLayers };
  /** Before a stop, when the run has asked for modules since the last. */
  'heapscript/loaded': Loaded;
  /** With each `stopped` event, and after each edit. */
  'heapscript/stop': StopEvent;
}

/** A row of the Variables view. A watch expression has no container, and `name` is the expression. */
export interface VariableArguments {
  readonly variablesReference?: number;
  readonly name: string;
  readonly frameId?: number;
}

export interface CustomRequests {
  /** Inside a collection: goes to that time, and stops there. */
  'heapscript/seek': { readonly args: { readonly time: EventTime }; readonly result: object };
  /** Collects at the present stop. */
  'heapscript/collect': { readonly args: object; readonly result: CollectionRecord };
  /** Also prints the path to the debug console. */
  'heapscript/whyAlive': {
    readonly args: VariableArguments;
    readonly result: { readonly id: number; readonly text: string };
  };
  /** Sets a stop for when the object is freed, or takes it away if there is one. */
  'heapscript/breakWhenFreed': {
    readonly args: VariableArguments;
    readonly result: { readonly name: string; readonly isSet: boolean };
  };
}
