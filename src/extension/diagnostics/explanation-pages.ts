import type { FindingCode } from '../../gc/execution/run';

/** Each code's file in `docs/findings`. In a page that several share, the code is a heading. */
export const EXPLANATION_PAGES: Readonly<Record<FindingCode, string>> = {
  'growing-leak': 'growing-leak.md',
  'lingering-reference': 'lingering-reference.md',
  'unreachable-cycle': 'unreachable-cycle.md',
  'caught-refusal': 'caught-refusal.md',
  'syntax-error': 'errors.md',
  unsupported: 'errors.md',
  'runtime-error': 'errors.md',
  'out-of-memory': 'errors.md',
  limit: 'errors.md',
  'heap-corruption': 'errors.md',
};
