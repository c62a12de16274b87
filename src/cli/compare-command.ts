import { COLLECTOR_NAMES, compareCollectors } from '../gc/execution/run';
import { printable } from '../text';
import type { CompareRequest } from './arguments';
import { comparisonTable } from './comparison-table';
import { ExitStatus } from './exit-status';
import { formatComparisonJson } from './json-report';
import { printFindings } from './print-findings';
import { readScript } from './read-script';
import type { Terminal } from './terminal';

export async function compare(
  { file, overrides, format }: CompareRequest,
  terminal: Terminal,
): Promise<ExitStatus> {
  const reading = readScript(file, overrides.maxSourceSize);
  if ('refusal' in reading) {
    await printFindings(terminal, 'err', [reading.refusal]);
    return ExitStatus.Failed;
  }
  const work = compareCollectors(reading.script, { overrides });
  const { rows, error } = terminal.follow(
    work,
    (collector) =>
      `Comparing collectors: ${collector}, ${COLLECTOR_NAMES.indexOf(collector) + 1} of ${COLLECTOR_NAMES.length}`,
  );

  if (format === 'json') terminal.out(formatComparisonJson(rows));
  else if (rows.length > 0)
    terminal.out(
      comparisonTable(rows)
        .map((line) => `${printable(line)}\n`)
        .join(''),
    );
  if (!error) return ExitStatus.Fine;
  await printFindings(terminal, 'err', [error], reading);
  return ExitStatus.Failed;
}
