import { publicFinding, publicReport, rounded } from '../api/reports';
import type { ComparisonRow } from '../gc/execution/run';
import { printable } from '../text';
import type { FileReport } from './file-report';

/** No string can match, since a string's line breaks are escaped. */
const NUMBER_LIST = /\[\n[\d\s,]+\]/g;

/** A piece for each file, as all of them could be longer than a string can be. */
export function* formatJson(reports: readonly FileReport[]): Generator<string> {
  for (const [index, report] of reports.entries())
    yield (index === 0 ? '[' : ',') + jsonText([publicReport(report)]).slice(1, -'\n]\n'.length);
  yield reports.length === 0 ? '[]\n' : '\n]\n';
}

export function formatComparisonJson(rows: readonly ComparisonRow[]): string {
  return jsonText(rows.map(publicRow));
}

/** `JSON.stringify` leaves raw some characters that a terminal obeys. Escaping them changes no value. */
export function jsonText(value: object): string {
  const text = JSON.stringify(value, undefined, 2).replace(NUMBER_LIST, onOneLine);
  return `${text.replace(/[^\n -~]+/g, printable)}\n`;
}

/** A finding's `growth` would otherwise take a thousand lines. */
function onOneLine(list: string): string {
  return list.replace(/\s+/g, '').replaceAll(',', ', ');
}

function publicRow(row: ComparisonRow): object {
  const { collector, collections, freed, leakedObjects, peakBytes, error } = row;
  return {
    ...{ collector, collections, freed, leakedObjects, peakBytes },
    maxPauseMs: rounded(row.maxPauseMs),
    totalPauseMs: rounded(row.totalPauseMs),
    fragmentation: rounded(row.fragmentation),
    error: error && publicFinding(error),
  };
}
