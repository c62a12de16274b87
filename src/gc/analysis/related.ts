import { Kind } from '../heap/layout';
import type { Site } from '../heap/values';
import type { Machine } from '../vm/machine';
import type { RelatedLocation } from './finding';
import { nameOf } from './names';
import { originOf, PATH_END_LINKS, type Link, type RetainingPaths } from './retaining-paths';

/** Nothing if the site is not in the script. */
export function noteAt(vm: Machine, site: Site, message: string): RelatedLocation[] {
  const location = vm.program.locate(site);
  return location ? [{ ...location, message }] : [];
}

/** The store that made each link, as far as a path's text shows them. */
export function notesOnPath(
  vm: Machine,
  paths: Pick<RetainingPaths, 'nameOf'>,
  links: readonly Link[],
): RelatedLocation[] {
  const shown = links.toSpliced(PATH_END_LINKS, Math.max(0, links.length - 2 * PATH_END_LINKS));
  return shown
    .filter((link) => vm.heap.kindOf(link.target) !== Kind.Scope)
    .flatMap((link) => {
      const { syntax, text } = paths.nameOf(link);
      const isOwned = syntax !== 'variable' && link.owner !== 0;
      const place = isOwned ? `${text} of ${nameOf(vm, link.owner)}` : text;
      return noteAt(vm, originOf(vm, link).site, `${place} is set to ${nameOf(vm, link.target)} here`);
    });
}
