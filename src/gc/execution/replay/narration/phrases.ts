import { NO_NODE } from '../../../../graph';
import { clipped, counted } from '../../../../text';
import type { TracedCollection } from '../traced-collection';

// The parts of a sentence that name objects, fields and roots, in the script's own names.

const MAX_NAME_LENGTH = 40;
const MAX_NAMES_LISTED = 3;

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

export function shortName({ graph }: TracedCollection, node: number): string {
  return clipped(graph.name(node), MAX_NAME_LENGTH);
}

/** "A, B, C and 2 others". */
export function listed<Item>(items: readonly Item[], text: (item: Item) => string): string {
  const texts = items.slice(0, MAX_NAMES_LISTED).map(text);
  if (items.length === 1) return texts[0];
  const rest = items.length - texts.length;
  const last = rest > 0 ? counted(rest, 'other') : texts.pop();
  return `${texts.join(', ')} and ${last}`;
}

/** The root or the field through which the collector first reached a node. */
export function wayTo(collection: TracedCollection, node: number): string {
  const { holder, root } = collection.discovery(node);
  return holder === NO_NODE ? rootName(collection, root) : fieldOf(collection, holder, node);
}

export function fieldOf(collection: TracedCollection, holder: number, node: number): string {
  const owner = shortName(collection, holder);
  const field = clipped(collection.graph.edgeName(holder, node), MAX_NAME_LENGTH);
  if (field.startsWith('(')) return `the ${field.slice(1, -1)} of ${owner}`;
  if (field.startsWith('[')) return `${owner}${field}`;
  return /\s/.test(owner) ? `${field} of ${owner}` : `${owner}.${field}`;
}

function rootName({ graph }: TracedCollection, index: number): string {
  if (index === NO_NODE) return 'a weak reference that is still in force';
  const { group, name, frame } = graph.roots[index];
  const variable = clipped(name, MAX_NAME_LENGTH);
  switch (group) {
    case 'globals':
      return `the global ${variable}`;
    case 'frames':
      if (name.startsWith('(')) return `the ${name.slice(1, -1)} of a call`;
      return `the local variable ${variable}${frame ? ` in ${clipped(frame, MAX_NAME_LENGTH)}` : ''}`;
    case 'stack':
      return 'a value on the stack';
    case 'engine':
      return `the engine's ${variable}`;
  }
}
