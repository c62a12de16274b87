import type { ComparisonRow } from '../gc/execution/run';
import { formatBytes, formatCount } from '../text';

const COLUMNS: Readonly<Record<string, (row: ComparisonRow) => string>> = {
  collector: (row) => row.collector,
  collections: (row) => formatCount(row.collections),
  'longest pause': (row) => `${row.maxPauseMs.toFixed(2)} ms`,
  'total pause': (row) => `${row.totalPauseMs.toFixed(2)} ms`,
  'peak heap': (row) => formatBytes(row.peakBytes),
  fragmentation: (row) => `${Math.round(row.fragmentation * 100)}%`,
  freed: (row) => formatCount(row.freed),
  leaked: (row) => formatCount(row.leakedObjects),
};

/** Lines of text, with what stopped the script under any collector below the table. */
export function comparisonTable(rows: readonly ComparisonRow[]): string[] {
  const columns = Object.entries(COLUMNS).map(([title, cell], column) => {
    const cells = [title, ...rows.map(cell)];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((text) => (column === 0 ? text.padEnd(width) : text.padStart(width)));
  });
  const lines = columns[0].map((_, line) => {
    const error = rows[line - 1]?.error;
    return columns.map((cells) => cells[line]).join('  ') + (error ? `  (${error.code})` : '');
  });
  const stops = rows.flatMap(({ collector, error }) =>
    error ? `Under ${collector}, line ${error.line} stopped the script: ${error.message}` : [],
  );
  return stops.length === 0 ? lines : [...lines, '', ...stops];
}
