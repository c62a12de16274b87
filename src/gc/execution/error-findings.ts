import type { ErrorCode, Finding, RelatedLocation } from '../analysis/finding';
import { formatCount } from '../analysis/wording';
import type { CompileError } from '../compiler/bytecode';
import { callerName } from '../vm/errors';
import { STACK_OVERFLOW } from '../vm/frames';
import type { Halt } from '../vm/signals';
import type { SourceFile, SourceLocation } from '../vm/source-file';
import type { Session } from './session';

export function compileFinding(file: SourceFile, { code, message, span }: CompileError): Finding {
  return errorFinding(code, message, file.locate(span), []);
}

export function haltFinding(session: Session, { code, message, sites = [], location }: Halt): Finding {
  const [origin = 0, ...stack] = sites;
  const related = stack.map((site) => {
    const name = callerName(session.vm, site);
    return { ...session.locate(site), message: name ? `in ${name}` : topLevelOrAnonymous(session, site) };
  });
  const depth = formatCount(session.options.maxCallDepth);
  const remedy = ` (the limit is ${depth} calls; raise it with --max-call-depth or the heapscript.maxCallDepth setting)`;
  const overflowed = message === `RangeError: ${STACK_OVERFLOW}`;
  return errorFinding(
    code,
    overflowed ? message + remedy : message,
    location ?? session.locate(origin),
    related,
  );
}

function topLevelOrAnonymous({ vm }: Session, site: number): string {
  return vm.program.functionAt(site)?.isTopLevel ? 'at the top level' : 'in an anonymous function';
}

function errorFinding(
  code: ErrorCode,
  message: string,
  location: SourceLocation,
  related: RelatedLocation[],
): Finding {
  return { code, severity: 'error', message, ...location, objects: 0, bytes: 0, path: [], related };
}
