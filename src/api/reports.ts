// Each field is named here, so that nothing of the engine's becomes public by accident.
import type * as engine from '../gc/execution/run';
import type { Collection, Finding, Report } from './public-types';

/** A front end may add codes of its own. */
type EngineFinding<Code> = Omit<engine.Finding, 'code'> & { readonly code: Code };

export interface EngineResult<Code> extends Pick<
  engine.RunResult,
  'file' | 'collector' | 'output' | 'collections'
> {
  readonly findings: readonly EngineFinding<Code>[];
  readonly totals?: engine.RunResult['totals'];
}

export function publicReport<Code>({
  file,
  collector,
  output,
  findings,
  collections,
  totals,
}: EngineResult<Code>): Report<Code> {
  const omitted = (totals?.collections ?? 0) - collections.length;
  return {
    ...{ file, collector, output },
    findings: findings.map(publicFinding),
    collections: collections.map(publicCollection),
    ...(omitted > 0 && { collectionsOmitted: omitted }),
  };
}

export function publicFinding<Code>(finding: EngineFinding<Code>): Finding<Code> {
  const { code, severity, message, file, line, column, endLine, endColumn, objects, bytes, path } = finding;
  const related = finding.related.map(({ file, line, column, message }) => ({ file, line, column, message }));
  const { stack = [], kept = [], growth } = finding;
  return {
    ...{ code, severity, message, file, line, column, endLine, endColumn, objects, bytes, path, related },
    stack: stack.map(({ name, file, line, column }) => ({ name, file, line, column })),
    kept: kept.map(({ name, count, bytes }) => ({ name, count, bytes })),
    ...(growth && { growth }),
  };
}

function publicCollection(record: engine.CollectionRecord): Collection {
  const { reason, kind, location, marked, freed, freedBytes, liveBytes, depth } = record;
  const pauseMs = rounded(record.pauseMs);
  const { file, line } = location;
  return { reason, kind, file, line, marked, freed, freedBytes, liveBytes, pauseMs, ...(depth && { depth }) };
}

export function rounded(figure: number): number {
  return Number(figure.toFixed(4));
}
