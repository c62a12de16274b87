import {
  clipped,
  counted,
  formatBytes,
  formatCount,
  objectsAndBytes,
  printable,
  printableLines,
  type SourceLocation,
} from '../../../text';
import { findBiggestRetainer, type BiggestRetainer } from '../../analysis/errors/biggest-retainer';
import type { ErrorCode, Finding, RelatedLocation } from '../../analysis/finding';
import type { CompileError } from '../../compiler/bytecode';
import { WORD_BYTES } from '../../heap/values';
import { STACK_OVERFLOW } from '../../vm/interpreter/frames';
import type { Halt } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { callerName } from '../../vm/objects/errors';
import type { SourceFile } from '../../vm/program/source-file';
import { isOutOfHostRoom } from './host-limits';
import type { Session } from './session';

/** A heap with less than this share in use was not filled: one allocation was too large for it. */
const FILLED = 0.05;
/** A message can quote a name or a string of any length. */
const MAX_MESSAGE_LENGTH = 5000;
const MAX_NAME_LENGTH = 200;

export function compileFinding(file: SourceFile, { code, message, span }: CompileError): Finding {
  return errorFinding(code, message, file.locate(span), []);
}

export function haltFinding(session: Session, { code, message, sites = [], location }: Halt): Finding {
  const [origin = 0, ...stack] = sites;
  const related = stack.map((site) => {
    const name = printable(clipped(callerName(session.vm, site), MAX_NAME_LENGTH));
    const where = name ? `in ${name}` : topLevelOrAnonymous(session, site);
    return { ...session.locate(site), message: where, isCall: true };
  });
  const depth = formatCount(session.options.maxCallDepth);
  const remedy = ` (the limit is ${depth} calls; raise it with --max-call-depth or the heapscript.maxCallDepth setting)`;
  const overflowed = message === `RangeError: ${STACK_OVERFLOW}`;
  const finding = errorFinding(
    code,
    overflowed ? message + remedy : message,
    location ?? session.locate(origin),
    related,
  );
  return code === 'out-of-memory' ? withRetainer(session, finding) : finding;
}

export function ranOutOfSteps({ halt, vm, options }: Session): boolean {
  return halt?.code === 'limit' && options.maxSteps !== 0 && vm.steps >= options.maxSteps;
}

function withRetainer({ vm, heap, options }: Session, finding: Finding): Finding {
  const used = heap.allocator.usedWords * WORD_BYTES;
  const retainer = used >= FILLED * options.heapSize && retainerIfAffordable(vm);
  if (!retainer) return finding;
  const { path, type, local, objects, bytes, related, flow } = retainer;
  const calls = local && local.calls > 1 ? `${counted(local.calls, 'call')} of ` : '';
  const isNameless = path.segments.length === 1 && path.text.startsWith('(');
  const holder = isNameless ? `${type} ${path.text}` : `${path.text} (${type})`;
  const subject = `${holder}${local ? ` in ${calls}${local.frame}` : ''}`;
  const size = objects > 0 ? objectsAndBytes(objects, bytes) : formatBytes(bytes);
  const share = `${Math.floor((100 * bytes) / used) || 'under 1'}% of what is in use`;
  // Lists cut a long message short, and the cause matters more than the option.
  const [problem, ...remedy] = finding.message.split(/(?<=\.) /);
  return {
    ...finding,
    message: [problem, `The biggest retainer is ${subject}, which holds ${size}: ${share}.`, ...remedy].join(
      ' ',
    ),
    objects,
    bytes,
    path: path.segments,
    related: [...finding.related, ...related],
    flow,
  };
}

/** The host may be as short of memory as the script. */
function retainerIfAffordable(vm: Machine): BiggestRetainer | undefined {
  try {
    return findBiggestRetainer(vm);
  } catch (error) {
    if (isOutOfHostRoom(error)) return undefined;
    throw error;
  }
}

function topLevelOrAnonymous({ vm }: Session, site: number): string {
  return vm.program.functionAt(site)?.isTopLevel ? 'at the top level' : 'in an anonymous function';
}

function errorFinding(
  code: ErrorCode,
  text: string,
  location: SourceLocation,
  related: RelatedLocation[],
): Finding {
  const message = printableLines(clipped(text, MAX_MESSAGE_LENGTH));
  return { code, severity: 'error', message, ...location, objects: 0, bytes: 0, path: [], related };
}
