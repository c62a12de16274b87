import { BUILT_INS, type BuiltIn } from './built-ins';
import { isAccessor, nesting, type Surroundings, type Token, wordAt } from './tokens';

const DECLARERS = ['const', 'let', 'var', 'function', 'class'];
const KEYWORDS = (
  'break case catch class const continue default delete do else extends false finally for function if in ' +
  'instanceof let new null of return static super switch this throw true try typeof undefined var void while'
).split(' ');

export interface CodeChoices {
  readonly builtIns: readonly BuiltIn[];
  /** Keywords and the script's names. The editor stops offering a file's words once a language offers anything. */
  readonly words: readonly string[];
  /** Whether the name under the cursor has its parentheses already. */
  readonly called: boolean;
}

/** Undefined where no built-in can go, which leaves the editor to offer the file's words. */
export function codeChoices(surroundings: Surroundings): CodeChoices | undefined {
  const { code, offset, inside } = surroundings;
  const word = wordAt(surroundings);
  const previous = word >= 0 ? word - 1 : code.findLastIndex(({ end }) => end <= offset);
  if (inside || isAccessor(code[previous]) || DECLARERS.includes(code[previous]?.value)) return undefined;
  if (word >= 0 && code[word].type !== 'IdentifierName') return undefined;

  const builtIns = visibleBuiltIns(code, previous + 1);
  const names = code.filter(({ type }, index) => type === 'IdentifierName' && index !== word);
  const words = new Set([...names.map(({ value }) => value), ...KEYWORDS]);
  for (const { name } of builtIns) words.delete(name);
  return { builtIns, words: [...words], called: word >= 0 && code[word + 1]?.value === '(' };
}

export function builtInUnderCursor(
  surroundings: Surroundings,
): { builtIn: BuiltIn; token: Token } | undefined {
  const word = wordAt(surroundings);
  const builtIn = calledBuiltIn(surroundings.code, word);
  return builtIn && { builtIn, token: surroundings.code[word] };
}

/** The built-in whose arguments the cursor is among, and the index of that argument. */
export function enclosingCall({
  code,
  offset,
  inside,
}: Surroundings): { builtIn: BuiltIn; argument: number } | undefined {
  if (inside?.type.endsWith('Comment')) return undefined;
  let depth = 0;
  let argument = 0;
  for (let index = code.findLastIndex(({ start }) => start < offset); index >= 0; index--) {
    const { value } = code[index];
    depth -= nesting(code[index]);
    if (depth === 0 && value === ',') argument++;
    if (depth === 0 && value === ';') return undefined;
    if (depth >= 0) continue;

    const opener = code[index - 1];
    if (
      value === '(' &&
      (opener?.type === 'IdentifierName' || opener?.value === ')' || opener?.value === ']')
    ) {
      const builtIn = calledBuiltIn(code, index - 1);
      return builtIn && { builtIn, argument };
    }
    if (value === '{' && (opener?.value === '=>' || opener?.value === ')')) return undefined;
    // The commas so far belong to a literal or a group that is itself one argument.
    depth = argument = 0;
  }
  return undefined;
}

/** Only a call counts: a bare `label` or `pair` is far more often a parameter or a key. */
function calledBuiltIn(code: readonly Token[], index: number): BuiltIn | undefined {
  if (index < 0 || code[index + 1]?.value !== '(' || isAccessor(code[index - 1])) return undefined;
  const builtIn = visibleBuiltIns(code, index + 1).find(({ name }) => name === code[index].value);
  return builtIn && !definesMethod(code, index) ? builtIn : undefined;
}

function definesMethod(code: readonly Token[], name: number): boolean {
  for (let index = name + 1, depth = 0; index < code.length; index++) {
    depth += nesting(code[index]);
    if (depth === 0) return code[index + 1]?.value === '{';
  }
  return false;
}

/** The built-ins that are not shadowed by a declaration in a block around the token at `position`. */
function visibleBuiltIns(code: readonly Token[], position: number): BuiltIn[] {
  const open: Set<string>[] = [new Set()];
  let around: Set<string>[] | undefined;
  code.forEach((token, index) => {
    if (index === position) around = [...open];
    if (DECLARERS.includes(code[index - 1]?.value)) open[open.length - 1].add(token.value);
    if (token.value === '{') open.push(new Set());
    else if (token.value === '}' && open.length > 1) open.pop();
  });
  const blocks = around ?? open;
  return BUILT_INS.filter(({ name }) => !blocks.some((declared) => declared.has(name)));
}
