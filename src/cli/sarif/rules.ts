import type { ReportedFinding } from '../read-script';

interface Rule {
  /** A finding may differ: a cycle is a warning under a collector that leaks it, and unproved growth is a note. */
  readonly severity: ReportedFinding['severity'];
  readonly summary: string;
  readonly description: string;
  readonly repair: string;
}

export const RULES: Record<ReportedFinding['code'], Rule> = {
  'growing-leak': {
    severity: 'warning',
    summary: 'Memory under one holder keeps growing.',
    description:
      'A reachable holder gains memory in every round, or gathers objects throughout the run that are never used again. As a note: it grew as a loop repeated, and may be a leak.',
    repair: 'Remove entries when their work is done, bound the holder, or key it weakly with a WeakMap.',
  },
  'lingering-reference': {
    severity: 'warning',
    summary: 'An object that the script let go of is still held.',
    description:
      'An expectFreed call failed, or the variable that first held an object was cleared while another reference kept it alive and unused.',
    repair: 'Clear or delete the reference that the finding points at, or make it weak.',
  },
  'unreachable-cycle': {
    severity: 'information',
    summary: 'Unreachable objects refer to each other in a cycle.',
    description: 'A tracing collector frees such a cycle. Reference counting leaks it.',
    repair:
      'Under reference counting, break one link before dropping the cycle, or make the link back a WeakRef.',
  },
  'caught-refusal': {
    severity: 'information',
    summary: 'Code went on without something that Node has.',
    description:
      "Code caught a refusal, or a package looked for a feature and did not find it. The run may differ from Node's, and a leak may have been missed.",
    repair:
      'Supply a polyfill or a stand-in before the package loads, or check that the fallback does not matter.',
  },
  'syntax-error': {
    severity: 'error',
    summary: 'The script could not be parsed.',
    description:
      'The file is not valid JavaScript or TypeScript in UTF-8 or UTF-16, or its heap directive is wrong.',
    repair: 'Correct the code at the reported place.',
  },
  unsupported: {
    severity: 'error',
    summary: 'The script uses something that Heap Script does not have.',
    description: 'Syntax and built-ins that the VM lacks are refused, never run with another meaning.',
    repair: 'Write this part without the feature that the message names.',
  },
  'runtime-error': {
    severity: 'error',
    summary: 'The script threw an error that nothing caught.',
    description: "The run ended at the throw. The related locations are the script's stack.",
    repair: 'Correct the cause of the error, or catch it.',
  },
  'out-of-memory': {
    severity: 'error',
    summary: 'The heap is full.',
    description: 'An allocation did not fit in the heap, even after a collection.',
    repair: 'Keep less alive, or raise --heap-size.',
  },
  limit: {
    severity: 'error',
    summary: 'The script reached a limit.',
    description: 'The script is larger, or ran for longer, than the options allow.',
    repair:
      'Look for an endless loop or an interval that is never cleared, or raise the option that the message names.',
  },
  'heap-corruption': {
    severity: 'error',
    summary: 'The heap failed verification.',
    description: 'The verifier found a block or reference that a correct collector would not leave.',
    repair: 'Unless the run injects a fault on purpose, this is a bug in Heap Script and not in the script.',
  },
  'unreadable-file': {
    severity: 'error',
    summary: 'A script could not be read.',
    description: 'The file is missing or not readable, or a folder or pattern holds no script.',
    repair: 'Check the name and the permissions.',
  },
};
