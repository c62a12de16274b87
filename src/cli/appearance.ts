import picocolors from 'picocolors';

export type Colours = ReturnType<typeof picocolors.createColors>;

/** How a report may look on one stream. */
export interface Appearance {
  readonly colours: Colours;
  /** The columns that a line of a code frame may fill. */
  readonly width: number;
}

type Stream = { readonly isTTY?: boolean; readonly columns?: number };

const WIDTH_IN_A_FILE = 120;

export function appearanceOf({ isTTY = false, columns }: Stream, environment: NodeJS.ProcessEnv): Appearance {
  return {
    colours: picocolors.createColors(wantsColour(isTTY, environment)),
    width: (isTTY && columns) || WIDTH_IN_A_FILE,
  };
}

function wantsColour(isTerminal: boolean, { NO_COLOR, FORCE_COLOR, TERM }: NodeJS.ProcessEnv): boolean {
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTerminal && TERM !== 'dumb';
}
