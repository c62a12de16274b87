import { Kind } from '../heap/layout';
import type { Site } from '../heap/values';
import type { Machine } from '../vm/machine';
import { Dominators } from './dominators';
import { evidenceOf, type Finding, type RelatedLocation } from './finding';
import { HeapGraph, type Node } from './heap-graph';
import { nameOf } from './names';
import { originOf, PATH_END_LINKS, RetainingPaths, type Link } from './retaining-paths';
import { counted, objectsAndBytes } from './wording';

interface Tally {
  failures: number;
  objects: number;
  bytes: number;
  readonly subject: string;
  readonly holder: string;
  readonly finding: Omit<Finding, 'message' | 'objects' | 'bytes'>;
}

/** Checks what `expectFreed` was told, and puts each failure down to the store that holds the object. */
export class LingeringReferences {
  private readonly bySite = new Map<Site, Tally>();

  constructor(private readonly vm: Machine) {}

  inspect(collection: number): void {
    const { vm } = this;
    const graph = new HeapGraph(vm.heap);
    const paths = new RetainingPaths(vm, graph);
    const dominators = new Dominators(graph);
    const { expectations } = vm.heap;
    // An object that is held only by way of another such object has the same cause as that one.
    const explained = new Uint8Array(graph.count);
    for (const node of paths.order) {
      const expectation = expectations.get(graph.addresses[node]);
      const inherited = explained[paths.parent[node]] === 1;
      if (inherited || expectation !== undefined) explained[node] = 1;
      if (inherited || expectation === undefined) continue;
      const tally = this.tallyFor(paths, node, expectation, collection);
      if (!tally) continue;
      tally.failures++;
      tally.objects += dominators.retainedObjects[node];
      tally.bytes += dominators.retainedBytes[node];
    }
  }

  findings(): Finding[] {
    return [...this.bySite.values()].map(({ failures, objects, bytes, subject, holder, finding }) => {
      const what =
        failures === 1
          ? `${subject} was expected to be freed, but this keeps it alive`
          : `${counted(failures, 'object')} were expected to be freed, but this keeps them alive`;
      const message = `${what} (${objectsAndBytes(objects, bytes)}): ${holder}.`;
      return { ...finding, message, objects, bytes };
    });
  }

  private tallyFor(
    paths: RetainingPaths,
    node: Node,
    expectation: Site,
    collection: number,
  ): Tally | undefined {
    const { vm } = this;
    const links = paths.linksTo(node);
    // The newest link completed the path: until then, nothing held the object this way.
    const newest = links.map((link) => originOf(vm, link)).reduce((a, b) => (b.time > a.time ? b : a));
    const site = newest.site || expectation;
    const location = vm.program.locate(site);
    if (this.bySite.has(site) || !location) return this.bySite.get(site);

    const block = paths.graph.addresses[node];
    const subject = nameOf(vm, block);
    const { segments, text } = paths.describe(links);
    const related = [
      ...this.note(vm.heap.provenance?.siteOf(block) ?? 0, `${subject} is allocated here`),
      ...this.note(expectation, `${subject} is expected to be freed here`),
      ...links.slice(-2 * PATH_END_LINKS).flatMap((link) => this.explain(paths, link)),
    ];
    const evidence = evidenceOf(
      vm.heap,
      collection,
      [block],
      links.map((link) => link.target),
    );
    const code = 'lingering-reference';
    const finding = { code, severity: 'warning', ...location, path: segments, related, evidence } as const;
    const tally = { failures: 0, objects: 0, bytes: 0, subject, holder: text, finding };
    this.bySite.set(site, tally);
    return tally;
  }

  private explain(paths: RetainingPaths, link: Link): RelatedLocation[] {
    const { vm } = this;
    if (vm.heap.kindOf(link.target) === Kind.Scope) return [];
    return this.note(
      originOf(vm, link).site,
      `${paths.nameOf(link).text} is set to ${nameOf(vm, link.target)} here`,
    );
  }

  private note(site: Site, message: string): RelatedLocation[] {
    const location = this.vm.program.locate(site);
    return location ? [{ ...location, message }] : [];
  }
}
