import type { ShownFinding } from '../results/shown-finding';

/** A pointer to the finding on each call that passes in what it keeps. It is information, so as not to be a second leak. */
export function handoverMarks(finding: ShownFinding): ShownFinding[] {
  const { code, message, objects, bytes, path, evidence, origin, handovers = [] } = finding;
  const { file, line, column, endLine, endColumn } = finding;
  return handovers.map((call) => ({
    ...{ ...call, code, objects, bytes, path, evidence, origin },
    severity: 'information',
    message: `This call passes in what leaks ${call.file === file ? `on line ${line}` : `at ${file}:${line}`}.`,
    related: [{ file, line, column, endLine, endColumn, message }],
    pointsTo: finding,
  }));
}
