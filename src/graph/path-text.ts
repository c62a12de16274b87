import { formatCount } from '../text';
import { type LinkName, SCOPE_ROOT } from './object-graph';

export interface PathText {
  /** `["bus", "handlers", "[3]", "closure onTick", "widget"]` */
  readonly segments: string[];
  /** `bus.handlers[3] -> closure onTick -> widget` */
  readonly text: string;
}

export interface LinkWording extends LinkName {
  readonly isFromRoot: boolean;
  readonly isToScope: boolean;
}

/** A long path keeps this many links at each end. */
export const PATH_END_LINKS = 6;

const SEPARATORS: Record<LinkName['syntax'], string> = {
  accessor: '.',
  subscript: '',
  variable: ' -> ',
  hidden: ' -> ',
};

/** Writes a path as the program would. `wordingOf` is called only for the links that are shown. */
export function describePath<AnyLink>(
  links: readonly AnyLink[],
  wordingOf: (link: AnyLink) => LinkWording,
): PathText {
  const segments: string[] = [];
  let text = '';
  const add = (separator: string, segment: string): void => {
    text += (segments.length > 0 ? separator : '') + segment;
    segments.push(segment);
  };
  const skipped = links.length > 2 * PATH_END_LINKS + 1 ? links.length - 2 * PATH_END_LINKS : 0;
  for (let i = 0; i < links.length; i++) {
    const followsGap = skipped > 0 && i === PATH_END_LINKS;
    if (followsGap) {
      add(' -> ', `(${formatCount(skipped)} more links)`);
      i += skipped;
    }
    const link = wordingOf(links[i]);
    if (link.call !== undefined) add(' -> ', `suspended ${link.call}`);
    if (link.isToScope && i < links.length - 1) {
      // A program has no name for a scope. It sees a closure, and then the variable that the closure captured.
      if (link.closure !== undefined) add(' -> ', link.closure);
      else if (link.isFromRoot && link.text !== SCOPE_ROOT) add('', link.text);
    } else {
      add(followsGap ? ' -> ' : SEPARATORS[link.syntax], link.text);
    }
  }
  return { segments, text };
}
