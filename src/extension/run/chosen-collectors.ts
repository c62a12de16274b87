import type { CollectorName } from '../../gc/execution/run';

// What the heap view's picker has chosen, by the script's URI. It lasts as long as the view, where it can be undone.
const chosen = new Map<string, CollectorName>();

export function chosenCollector(uri: string): CollectorName | undefined {
  return chosen.get(uri);
}

/** Without a name, the script goes back to the collector that its directive or the settings ask for. */
export function chooseCollector(uri: string, collector: CollectorName | undefined): void {
  if (collector) chosen.set(uri, collector);
  else chosen.delete(uri);
}

export function forgetChosenCollectors(): void {
  chosen.clear();
}
