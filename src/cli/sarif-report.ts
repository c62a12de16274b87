import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import { version } from '../../package.json';
import { printable, type SourceLocation } from '../gc/execution';
import type { FileReport } from './check-command';
import { jsonText } from './json-report';
import { type ReportedFinding, STDIN_NAME } from './read-script';
import { RULES } from './sarif-rules';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', information: 'note' } as const;
/** Stands for the working directory. */
const BASE = 'SRCROOT';

export function formatSarif(reports: readonly FileReport[]): string {
  const findings = reports.flatMap((report) => report.findings);
  const run: Sarif.Run = {
    tool: { driver: { name: 'heapscript', fullName: 'Heap Script', version, rules: rules() } },
    invocations: [{ executionSuccessful: findings.every(({ severity }) => severity !== 'error') }],
    originalUriBaseIds: { [BASE]: { uri: pathToFileURL(join(process.cwd(), sep)).href } },
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    artifacts: reports.map(({ file }) => ({ location: artifactLocation(file), roles: ['analysisTarget'] })),
    results: findings.map(result),
  };
  const log: Sarif.Log = { $schema: SCHEMA, version: '2.1.0', runs: [run] };
  return jsonText(log);
}

function rules(): Sarif.ReportingDescriptor[] {
  return Object.entries(RULES).map(([id, { severity, summary, description, repair }]) => ({
    id,
    shortDescription: { text: summary },
    fullDescription: { text: description },
    help: { text: repair },
    defaultConfiguration: { level: LEVELS[severity] },
  }));
}

function result(finding: ReportedFinding): Sarif.Result {
  const { code, severity, objects, bytes, path, related } = finding;
  return {
    ruleId: code,
    ruleIndex: Object.keys(RULES).indexOf(code),
    level: LEVELS[severity],
    message: message(finding.message),
    locations: [{ physicalLocation: physicalLocation(finding) }],
    // The ids also keep equal frames of a stack distinct, as the schema demands.
    relatedLocations: related.map((location, index) => ({
      id: index + 1,
      physicalLocation: physicalLocation(location),
      message: message(location.message),
    })),
    properties: { objects, bytes, path },
  };
}

/** In SARIF `{0}` is a placeholder and `[text](target)` a link, and a script's text must become neither. */
function message(text: string): Sarif.Message {
  const literal = printable(text).replace(/[{}]/g, '$&$&');
  return { text: literal.includes('](') ? literal.replace(/[\\[\]]/g, '\\$&') : literal };
}

function physicalLocation({
  file,
  line,
  column,
  endLine,
  endColumn,
}: SourceLocation): Sarif.PhysicalLocation {
  return {
    artifactLocation: artifactLocation(file),
    region: { startLine: line, startColumn: column, endLine, endColumn },
  };
}

/** Relative inside the working directory, and absolute outside it, since SARIF forbids `..`. */
function artifactLocation(file: string): Sarif.ArtifactLocation {
  if (file === STDIN_NAME) return { uri: encodeURIComponent(file) };
  const path = relative('.', file);
  const segments = path.split(sep);
  if (path === '' || isAbsolute(path) || segments[0] === '..')
    return { uri: pathToFileURL(resolve(file)).href };
  return { uri: segments.map(encodeURIComponent).join('/'), uriBaseId: BASE };
}
