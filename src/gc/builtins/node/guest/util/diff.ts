import { validateString } from '../validation';

/** 1 for what only the actual side has, -1 for what only the expected side has, and 0 for what both have. */
export type DiffEntry = [side: 1 | 0 | -1, text: string];

type Lines = ArrayLike<string>;

/** How far along the actual side a path has come on each diagonal, from `-edits` to `edits` in steps of two. */
type Frontier = Int32Array;

/** Whether the best way onto the frontier's diagonal at that place is to take an expected line. */
function takesExpected(previous: Frontier, place: number): boolean {
  return place === 0 || (place < previous.length && previous[place - 1] < previous[place]);
}

/**
 * A shortest list of edits, by Myers's algorithm. With `ignoresCommas`, a line's last comma does not count.
 * The search takes the square of the number of edits, so beyond `maxEdits` it gives a longer list at once.
 */
export function editsBetween(
  actual: Lines,
  expected: Lines,
  ignoresCommas = false,
  maxEdits = Infinity,
): DiffEntry[] {
  const same = (a: string, b: string): boolean =>
    a === b || (ignoresCommas && (`${a},` === b || a === `${b},`));
  const frontiers: Frontier[] = [new Int32Array(1)];
  for (let edits = 0; edits <= maxEdits; edits++) {
    const previous = frontiers[edits];
    const frontier = new Int32Array(edits + 1);
    frontiers.push(frontier);
    for (let place = 0; place <= edits; place++) {
      let x = takesExpected(previous, place) ? previous[place] : previous[place - 1] + 1;
      let y = x - (2 * place - edits);
      for (; x < actual.length && y < expected.length && same(actual[x], expected[y]); x++) y++;
      if (x >= actual.length && y >= expected.length)
        return retrace(frontiers, actual, expected, ignoresCommas);
      frontier[place] = x;
    }
  }
  const shared = frontiers[1][0];
  const kept = Array.from(actual, (line, index): DiffEntry => [index < shared ? 0 : 1, line]);
  return kept.concat(Array.from(expected, (line): DiffEntry => [-1, line]).slice(shared));
}

function retrace(frontiers: Frontier[], actual: Lines, expected: Lines, ignoresCommas: boolean): DiffEntry[] {
  const list: DiffEntry[] = [];
  let [x, y] = [actual.length, expected.length];
  for (let edits = frontiers.length - 2; edits >= 0; edits--) {
    const place = (x - y + edits) / 2;
    const isExpected = takesExpected(frontiers[edits], place);
    const start = isExpected ? frontiers[edits][place] : frontiers[edits][place - 1] + 1;
    for (; x > start; x--, y--) {
      list.push([0, ignoresCommas && !actual[x - 1].endsWith(',') ? expected[y - 1] : actual[x - 1]]);
    }
    if (edits > 0) list.push(isExpected ? [-1, expected[--y]] : [1, actual[--x]]);
  }
  return list.reverse();
}

function validateLines(value: unknown, name: string): asserts value is Lines {
  if (Array.isArray(value)) value.forEach((line, index) => validateString(line, `${name}[${index}]`));
  else validateString(value, name);
}

export function diff(actual: unknown, expected: unknown): DiffEntry[] {
  if (actual === expected) return [];
  validateLines(actual, 'actual');
  validateLines(expected, 'expected');
  return editsBetween(actual, expected);
}
