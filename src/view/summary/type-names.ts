import type { HeapSnapshot } from '../../gc/execution/replay';

/** An object starts with its kind, shape and prototype. */
const HEAD_WORDS = 3;
/** These are named by something of their own, so one says nothing about the next. */
const NAMED_INDIVIDUALLY = /^(closure|class|function)( |$)|\.prototype$/;

interface Example {
  readonly address: number;
  readonly name: string;
}

/** `heap.typeName` without making a string for each instance: one that starts like its site's last is named alike. */
export function typeNamer(heap: HeapSnapshot): (node: number) => string {
  const { addresses } = heap.graph;
  const { words } = heap.graph.heap;
  const examples = new Map<number, Example>();
  const startAlike = (a: number, b: number): boolean => {
    for (let word = 0; word < HEAD_WORDS; word++) if (words[a + word] !== words[b + word]) return false;
    return true;
  };
  return (node) => {
    const site = heap.site(node);
    const example = examples.get(site);
    if (example && startAlike(example.address, addresses[node])) return example.name;
    const name = heap.typeName(node);
    if (name !== example?.name && !NAMED_INDIVIDUALLY.test(name)) {
      examples.set(site, { address: addresses[node], name });
    }
    return name;
  };
}
