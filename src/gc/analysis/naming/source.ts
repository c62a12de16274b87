import { clipped, lineName, printable } from '../../../text';
import { Op } from '../../compiler/opcodes';
import type { Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';

// How a message speaks of the user's code.

const MAX_QUOTED = 32;

/** The two halves of a callee as the program names it. */
export function splitCallee(callee: string): { receiver: string; name: string } {
  const dot = callee.lastIndexOf('.');
  return { receiver: callee.slice(0, Math.max(0, dot)).replace(/\?$/, ''), name: callee.slice(dot + 1) };
}

/** The source that an instruction was compiled from. */
export function codeAt({ program }: Machine, site: Site): string {
  const span = program.spanAt(site);
  return (span && program.functionAt(site)?.file?.text.slice(span.start, span.end)) ?? '';
}

/** Of each of the user's files that the run has loaded. */
export function usersTexts({ program }: Machine): string[] {
  return program.functions.flatMap(({ isUsers, isTopLevel, file }) =>
    isUsers && isTopLevel && file ? [file.text] : [],
  );
}

/** `bus.on(…)`, `.subscribe(…)`, `new Chart(…)` or `cache[key] = …`. Undefined for any other code. */
export function quoteSite(vm: Machine, site: Site): string | undefined {
  const { program } = vm;
  const code = codeAt(vm, site);
  const callee = program.subjectAt(site);
  if (callee === undefined || !code.endsWith(')')) return quoteAssignment(code);
  if (callee === 'Super constructor') return 'super(…)';
  const { receiver, name } = splitCallee(callee);
  // The compiler writes `a["b c"]` as `a.b c`, and has words of its own for what it cannot name.
  if (!/^[\p{ID_Continue}$#]+$/u.test(name)) return undefined;
  const isShort = !receiver || (callee.length <= MAX_QUOTED && !callee.includes('('));
  const text = printable(clipped(isShort ? callee : `.${name}`, MAX_QUOTED));
  return `${program.opAt(site) === Op.Construct ? 'new ' : ''}${text}(…)`;
}

function quoteAssignment(code: string): string | undefined {
  const match = /^([\w$#.]+)(\[.{1,80}?\](?:\.[\w$#]+)*)?\s*((?:\+|\?\?|\|\|)?=)(?![=>])/.exec(code);
  if (!match || match[1].length > MAX_QUOTED) return undefined;
  const [, object, element = '', operator] = match;
  const isShort = /^[\w$#.[\]]*$/.test(element) && object.length + element.length <= MAX_QUOTED;
  return `${object}${isShort ? element : '[…]'} ${operator} …`;
}

/** `line 4`, or in a program of several files `line 4 of cache.js`. Undefined if the site is not in the script. */
export function lineOf(vm: Machine, site: Site): string | undefined {
  const location = vm.program.locate(site);
  return location && lineName(location, usersTexts(vm).length > 1 ? undefined : location.file);
}
