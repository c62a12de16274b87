import type { Preferences, ViewState } from '../protocol';

/** At the start of the first heap, with nothing selected. */
export function initialView(preferences: Preferences): ViewState {
  return { position: { collection: 0, time: 0 }, playing: true, selection: { ids: [] }, preferences };
}

/** Where the user panned and zoomed means nothing in the picture of another program. */
export function withoutFraming(preferences: Preferences): Preferences {
  return { ...preferences, graphViewport: undefined, graphFitted: undefined, memoryZoom: undefined };
}
