// V8's `.heapsnapshot` format: a JSON object whose nodes and edges are rows of numbers in two flat arrays.
// Readers take the types by position, so the lists keep V8's order.

const NODE_TYPES = [
  'hidden',
  'array',
  'string',
  'object',
  'code',
  'closure',
  'regexp',
  'number',
  'native',
  'synthetic',
  'concatenated string',
  'sliced string',
  'symbol',
  'bigint',
  'object shape',
] as const;
const EDGE_TYPES = ['context', 'element', 'property', 'internal', 'hidden', 'shortcut', 'weak'] as const;

const META = {
  node_fields: ['type', 'name', 'id', 'self_size', 'edge_count', 'trace_node_id', 'detachedness'],
  node_types: [NODE_TYPES, 'string', 'number', 'number', 'number', 'number', 'number'],
  edge_fields: ['type', 'name_or_index', 'to_node'],
  edge_types: [EDGE_TYPES, 'string_or_number', 'node'],
  trace_function_info_fields: ['function_id', 'name', 'script_name', 'script_id', 'line', 'column'],
  trace_node_fields: ['id', 'function_info_index', 'count', 'size', 'children'],
  sample_fields: ['timestamp_us', 'last_assigned_id'],
  location_fields: ['object_index', 'script_id', 'line', 'column'],
};
const NODE_WIDTH = META.node_fields.length;
const EDGE_WIDTH = META.edge_fields.length;

const ROWS_PER_PAGE = 8192;
const CHUNK_LENGTH = 256 * 1024;
/** A Map has a greatest size. Past this, a name may be written twice, which does no harm. */
const MAX_INTERNED = 2 ** 20;

export interface V8NodeName {
  readonly type: (typeof NODE_TYPES)[number];
  readonly name: string;
}

export type V8EdgeName =
  | { readonly type: 'element'; readonly name: number }
  | { readonly type: Exclude<(typeof EDGE_TYPES)[number], 'element' | 'hidden'>; readonly name: string };

export interface Chunk {
  readonly text: string;
  /** How much of the file is out with this chunk, from 0 to 1. */
  readonly share: number;
}

/** Rows of numbers, in pages, so that growing copies nothing and a page is a chunk of the file. */
class Rows {
  count = 0;
  private readonly pages: Uint32Array[] = [];

  constructor(private readonly width: number) {}

  add(row: readonly number[]): void {
    const at = this.count++ % ROWS_PER_PAGE;
    if (at === 0) this.pages.push(new Uint32Array(ROWS_PER_PAGE * this.width));
    this.pages[this.pages.length - 1].set(row, at * this.width);
  }

  *texts(): Generator<[text: string, rows: number]> {
    for (const [index, page] of this.pages.entries()) {
      const rows = Math.min(ROWS_PER_PAGE, this.count - index * ROWS_PER_PAGE);
      yield [page.subarray(0, rows * this.width).join(), rows];
    }
  }
}

/** A snapshot being put together. Nodes are numbered as they are added, and each comes after its edges. */
export class SnapshotFile {
  private readonly nodes = new Rows(NODE_WIDTH);
  private readonly edges = new Rows(EDGE_WIDTH);
  private readonly strings: string[] = [];
  private readonly interned = new Map<string, number>();
  private claimedEdges = 0;

  constructor() {
    // V8 leaves the first string unused, and readers take 0 for none.
    this.intern('<dummy>');
  }

  addEdge(edge: V8EdgeName, target: number): void {
    const name = edge.type === 'element' ? edge.name : this.intern(edge.name);
    this.edges.add([EDGE_TYPES.indexOf(edge.type), name, target * NODE_WIDTH]);
  }

  addNode({ type, name }: V8NodeName, id: number, bytes: number): void {
    const edges = this.edges.count - this.claimedEdges;
    this.claimedEdges = this.edges.count;
    this.nodes.add([NODE_TYPES.indexOf(type), this.intern(name), id, bytes, edges, 0, 0]);
  }

  /** The whole can be longer than the host's longest string. It is all ASCII, as V8's is. */
  *chunks(): Generator<Chunk> {
    const { nodes, edges, strings } = this;
    const header = { meta: META, node_count: nodes.count, edge_count: edges.count, trace_function_count: 0 };
    const sections = [
      [`{"snapshot":${JSON.stringify(header)},\n"nodes":[`, nodes.texts()],
      ['],\n"edges":[', edges.texts()],
      [
        '],\n"trace_function_infos":[],\n"trace_tree":[],\n"samples":[],\n"locations":[],\n"strings":[',
        quoted(strings),
      ],
    ] as const;
    const total = nodes.count + edges.count + strings.length;
    let done = 0;
    for (const [opening, texts] of sections) {
      yield { text: opening, share: done / total };
      let separator = '';
      for (const [text, rows] of texts) {
        yield { text: separator + text, share: (done += rows) / total };
        separator = '\n,';
      }
    }
    yield { text: ']}\n', share: 1 };
  }

  private intern(text: string): number {
    let index = this.interned.get(text);
    if (index === undefined) {
      if (this.interned.size === MAX_INTERNED) this.interned.clear();
      this.interned.set(text, (index = this.strings.push(text) - 1));
    }
    return index;
  }
}

function* quoted(strings: readonly string[]): Generator<[text: string, rows: number]> {
  for (let from = 0, to = 0; from < strings.length; from = to) {
    for (let length = 0; to < strings.length && length < CHUNK_LENGTH; to++) length += strings[to].length + 3;
    // Some readers refuse half a surrogate pair, however it is written.
    const whole = strings.slice(from, to).map((text) => text.replace(/\p{Cs}/gu, '\ufffd'));
    const text = JSON.stringify(whole)
      .slice(1, -1)
      .replace(/[\u007f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
    yield [text, to - from];
  }
}
