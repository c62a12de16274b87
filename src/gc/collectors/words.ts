// The words that a descriptor starts from. A label for a colour begins with that colour, under every collector.

/** A short name, and a sentence that explains it. */
interface Gloss {
  readonly label: string;
  readonly meaning: string;
}

/** What a collector calls each state of a block, and its worklist or what it has in place of one. */
export type CollectorWords = Readonly<
  Record<'white' | 'grey' | 'black' | 'kept' | 'freed' | 'worklist', Gloss>
>;

export const TRACING_WORDS: CollectorWords = {
  white: { label: 'White: unreached', meaning: 'Its mark bit is clear.' },
  grey: { label: 'Grey: to scan', meaning: 'It is marked, and its fields are still to be followed.' },
  black: { label: 'Black: scanned', meaning: 'It is marked, and so is all that it points to.' },
  kept: { label: 'Kept', meaning: 'The sweep found it marked and passed on.' },
  freed: { label: 'Freed', meaning: 'It becomes one free block with its dead and free neighbours.' },
  worklist: {
    label: 'Worklist',
    meaning: 'The grey objects: marked, but not yet scanned. The first is next.',
  },
};

/** Where each way of finding garbage, and of moving survivors, needs other words. */
export const WORDS_BY_TRAIT = {
  worklist: {},
  recursion: {
    grey: { label: 'Grey: on the stack', meaning: 'It is marked, and the call that scans it is still open.' },
    worklist: {
      label: 'Call stack',
      meaning: 'The calls of mark that are open. The first is the innermost.',
    },
  },
  counting: {
    freed: { label: 'Freed', meaning: 'It becomes a free block of its own.' },
    worklist: {
      label: 'Count is zero',
      meaning: 'Nothing points to these any more. The first is freed next.',
    },
  },

  none: {},
  sliding: {
    kept: { label: 'Compacted', meaning: 'It is in its final place.' },
    freed: { label: 'Freed', meaning: 'It gets no forwarding address, and the survivors slide over it.' },
  },
  evacuating: {
    white: { label: 'White: not copied', meaning: 'It is lost with its space unless something leads to it.' },
    grey: { label: 'Grey: copied', meaning: 'Its fields still point to the originals.' },
    black: { label: 'Black: scanned', meaning: 'Its fields point to the copies.' },
    kept: { label: 'Kept', meaning: 'The script goes on with this copy.' },
    freed: { label: 'Freed', meaning: 'It was never copied.' },
    worklist: {
      label: 'Copied, not yet scanned',
      meaning: 'The grey copies, between the scan and free pointers. The first is next.',
    },
  },
} satisfies Record<string, Partial<CollectorWords>>;
