// A heap as a graph, and all that can be worked out from the graph alone. It knows no VM.

export { forEachCycle, isOnCycle } from './cycles';
export { Dominators } from './dominators';
export { displayName, nameOfRootLink, NO_NODE, NodeKind, ObjectGraph, SCOPE_ROOT } from './object-graph';
export type {
  ContentVisitor,
  Edges,
  Field,
  FieldName,
  GraphArrays,
  Link,
  LinkName,
  Node,
  Origins,
  Role,
  Root,
} from './object-graph';
export { describePath, PATH_END_LINKS, type PathText } from './path-text';
export { buildGraph, type GraphData } from './plain-graph';
export { RetainingPaths } from './retaining-paths';
export { type NamedLink, type Retained, Retention } from './retention';
export { searchGraph } from './search';
export type { Chunk, V8EdgeName, V8NodeName } from './v8/format';
export { FIRST_SERIAL, idOfSerial, SERIALS } from './v8/ids';
export { type V8Terms, writeSnapshot, type WrittenSnapshot } from './v8/writer';
