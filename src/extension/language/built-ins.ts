export interface BuiltIn {
  readonly name: string;
  /** Each one as it is written in the signature, with its meaning. */
  readonly parameters: readonly (readonly [label: string, description: string])[];
  readonly returns: string;
  /** Markdown. */
  readonly description: string;
  readonly example: string;
}

export const BUILT_INS: readonly BuiltIn[] = [
  {
    name: 'gc',
    parameters: [],
    returns: 'number',
    description:
      'Runs a full collection, and returns how many script objects it freed. Reaching the same `gc()` five times or more declares rounds: what still grows through the last ones is a leak.',
    example: 'pair(1, 2);\nprint(gc()); // 1',
  },
  {
    name: 'liveObjects',
    parameters: [],
    returns: 'number',
    description: 'How many script objects are allocated now, reachable or not.',
    example: 'const kept = [{}];\nprint(liveObjects()); // 2',
  },
  {
    name: 'pair',
    parameters: [
      ['left?', 'The value of `.left`, or `null` if left out.'],
      ['right?', 'The value of `.right`, or `null` if left out.'],
    ],
    returns: 'Pair',
    description: 'Makes an object with two fields, `left` and `right`.',
    example: 'const list = pair(1, pair(2));\nprint(list.right.left); // 2',
  },
  {
    name: 'label',
    parameters: [
      ['object', 'The object to name.'],
      ['name', 'What to call it.'],
    ],
    returns: 'object',
    description: 'Names an object in the heap view, dumps and findings, and returns it. Keeps nothing alive.',
    example: 'const root = label(pair(), "Root");',
  },
  {
    name: 'expectFreed',
    parameters: [['object', 'The object that should become unreachable.']],
    returns: 'undefined',
    description:
      'Says that an object should be unreachable by the next `gc()`, or else by the end. If it is not, the reference that holds it gets a warning. Keeps nothing alive.',
    example: 'let session = {};\nexpectFreed(session);\nsession = null;\ngc();',
  },
  {
    name: 'addressOf',
    parameters: [['object', 'Anything that lives in the heap.']],
    returns: 'number',
    description: 'Where an object is in the heap, in bytes from its start.',
    example: 'print(addressOf(pair()));',
  },
  {
    name: 'dumpHeap',
    parameters: [],
    returns: 'undefined',
    description: 'Prints each block in address order: address, size, kind, label and mark.',
    example: 'label(pair(), "A");\ndumpHeap();',
  },
  {
    name: 'print',
    parameters: [['...values', 'What to print, with spaces between.']],
    returns: 'undefined',
    description: 'Prints a line, with values formatted as Node does. The same as `console.log`.',
    example: 'print("sizes", [1, 2]); // sizes [ 1, 2 ]',
  },
];

export function signatureOf({ name, parameters, returns }: BuiltIn): string {
  return `${name}(${parameters.map(([label]) => label).join(', ')}): ${returns}`;
}

export function documentationOf({ description, example }: BuiltIn): string {
  return `${description}\n\n${codeBlock(example)}`;
}

export function codeBlock(code: string): string {
  return `\`\`\`heapscript\n${code}\n\`\`\``;
}
