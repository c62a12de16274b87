import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import { version } from '../../../package.json';
import { publicFinding } from '../../api/reports';
import { blamesHostMemory, type StackFrame } from '../../gc/execution/run';
import type { SourceLocation } from '../../text';
import type { FileReport } from '../file-report';
import { jsonText } from '../json-report';
import { type ReportedFinding, STDIN_NAME } from '../read-script';
import { Fingerprints } from './fingerprints';
import { message, messageWithLinks } from './messages';
import { RULES } from './rules';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', information: 'note' } as const;
/** Stands for the working directory. */
const BASE = 'SRCROOT';

type Note = ReportedFinding['related'][number];

export function formatSarif(reports: readonly FileReport[]): string {
  const run: Sarif.Run = {
    tool: { driver: { name: 'heapscript', fullName: 'Heap Script', version, rules: rules() } },
    invocations: [invocation(reports)],
    originalUriBaseIds: { [BASE]: { uri: pathToFileURL(join(process.cwd(), sep)).href } },
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    artifacts: reports.map(({ file }) => ({ location: artifactLocation(file), roles: ['analysisTarget'] })),
    results: reports.flatMap(results),
  };
  const log: Sarif.Log = { $schema: SCHEMA, version: '2.1.0', runs: [run] };
  return jsonText(log);
}

/** GitHub can refuse the whole of a run that did not succeed, so what a script does wrong is only a result. */
function invocation(reports: readonly FileReport[]): Sarif.Invocation {
  const failures = reports.flatMap((report) => report.findings.filter((each) => isToolFailure(each, report)));
  if (failures.length === 0) return { executionSuccessful: true };
  const toolExecutionNotifications = failures.map((failure): Sarif.Notification => ({
    level: 'error',
    message: message(failure.message),
    locations: [{ physicalLocation: physicalLocation(failure) }],
  }));
  return { executionSuccessful: false, toolExecutionNotifications };
}

/** If the tool itself failed, nothing is known of the script, and its earlier alerts must not count as repaired. */
function isToolFailure({ code, message }: ReportedFinding, { fault }: FileReport): boolean {
  if (code === 'unreadable-file') return true;
  return code === 'heap-corruption' ? !fault : blamesHostMemory({ code, message });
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

function results({ file, findings, sources = new Map() }: FileReport): Sarif.Result[] {
  const uriOf = (name: string): string => artifactLocation(name).uri ?? name;
  const fingerprints = new Fingerprints(uriOf(file), sources);
  return findings.map((finding) => result(finding, fingerprints.of(finding, uriOf(finding.file))));
}

function result(finding: ReportedFinding, fingerprint: string): Sarif.Result {
  const { code, severity, objects, bytes, path, stack = [] } = finding;
  const { kept, growth } = publicFinding(finding);
  // The frames of a recursion are all alike, and the innermost is the result's own place.
  const others = finding.related.filter((note) => !note.isCall || !isWithin(note, finding));
  const related = [...new Map(others.map((note) => [JSON.stringify(note), note])).values()];
  const flows = codeFlows(finding);
  return {
    ruleId: code,
    ruleIndex: Object.keys(RULES).indexOf(code),
    level: LEVELS[severity],
    message: messageWithLinks(
      finding.message,
      related.map((note) => note.message),
    ),
    locations: [{ physicalLocation: physicalLocation(finding) }],
    // This is the only key that GitHub reads.
    partialFingerprints: { primaryLocationLineHash: fingerprint },
    ...(flows.length > 0 && { codeFlows: flows }),
    ...(stack.length > 0 && { stacks: [sarifStack(stack)] }),
    relatedLocations: related.map((note, index) => ({ id: index + 1, ...location(note) })),
    properties: { objects, bytes, path, ...(kept.length > 0 && { kept }), growth },
  };
}

function sarifStack(stack: readonly StackFrame[]): Sarif.Stack {
  const frames = stack.map((frame) => ({
    location: {
      ...location({ ...frame, message: frame.name }),
      logicalLocations: [{ name: frame.name, kind: 'function' }],
    },
  }));
  return { message: message('The calls that led to the store'), frames };
}

function codeFlows(finding: ReportedFinding): Sarif.CodeFlow[] {
  const { code, path, related, flow = [] } = finding;
  const here = (text: string): Note => ({ ...finding, message: text });
  // Nothing in the script may have made the path, as when it starts and ends at `globalThis`.
  const links = flow.length > 0 || path.length === 0 ? flow : [here(`this is kept by ${path.join(' -> ')}`)];
  const calls = related.filter(({ isCall }) => isCall).reverse();
  if (!calls.slice(-1).every((call) => isWithin(call, finding))) calls.push(here('the error is here'));
  return [
    ...codeFlow(code === 'unreachable-cycle' ? 'The cycle' : 'The path from a root', links),
    ...codeFlow('The calls that led here', calls.length > 1 ? calls : []),
  ];
}

function codeFlow(title: string, steps: readonly Note[]): Sarif.CodeFlow[] {
  const locations = steps.map((step) => ({ location: location(step) }));
  return steps.length > 0 ? [{ message: message(title), threadFlows: [{ locations }] }] : [];
}

function isWithin({ file, line, column }: SourceLocation, range: SourceLocation): boolean {
  const fromStart = line - range.line || column - range.column;
  const toEnd = range.endLine - line || range.endColumn - column;
  return file === range.file && fromStart >= 0 && toEnd > 0;
}

function location(note: Note): Sarif.Location {
  return { physicalLocation: physicalLocation(note), message: message(note.message) };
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
