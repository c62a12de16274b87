import { printable } from '../../../text';
import type { Machine } from '../../vm/machine';
import type { SourceFile } from '../../vm/program/source-file';
import type { Refusal } from '../../vm/realm/refusals';
import type { Finding } from '../finding';

const PACKAGE_NAME = /^.*node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)/;
const MAX_NAMED = 8;

/** One finding for each package, or file of the user's, and line that led to it. `fatal` ended the run, if any did. */
export function caughtRefusals(vm: Machine, fatal = ''): Finding[] {
  const groups = new Map<string, Refusal[]>();
  for (const refusal of vm.refusals.all) {
    if (fatal.startsWith(refusal.feature)) continue;
    const key = `${askerName(refusal.asker)} ${refusal.site} ${refusal.seemedAbsent}`;
    groups.set(key, [...(groups.get(key) ?? []), refusal]);
  }
  return [...groups.values()].map((group) => findingOf(vm, group));
}

function askerName({ name, isPackage }: SourceFile): string {
  return (isPackage && PACKAGE_NAME.exec(name)?.[1].replace('\\', '/')) || name;
}

function findingOf({ program, modules }: Machine, group: readonly Refusal[]): Finding {
  const [{ asker, site, seemedAbsent }] = group;
  const features = [...new Set(group.map(({ feature }) => inSentence(feature)))];
  const who = asker.isPackage ? `The package ${askerName(asker)}` : 'This code';
  const it = features.length === 1 ? 'it' : 'them';
  const what = seemedAbsent
    ? `looked for ${listed(features)}, which Heap Script lacks, and went on without ${it}`
    : `was refused ${listed(features)}, which Heap Script lacks, and went on after the error`;
  const related = group.flatMap(({ askedAt, feature }) => {
    const location = askedAt === site ? undefined : program.locate(askedAt);
    return location ? [{ ...location, message: printable(`asks for ${inSentence(feature)}`) }] : [];
  });
  return {
    code: 'caught-refusal',
    severity: 'information',
    message: printable(`${who} ${what}. This run may differ from Node's.`),
    ...(program.locate(site) ?? modules.at(0).file.lastLine),
    objects: 0,
    bytes: 0,
    path: [],
    related: related.slice(0, MAX_NAMED),
  };
}

function inSentence(feature: string): string {
  return feature.replace(/^[A-Z](?=[a-z]* )/, (capital) => capital.toLowerCase());
}

function listed(features: readonly string[]): string {
  const named = features.slice(0, MAX_NAMED);
  if (features.length > MAX_NAMED) named.push(`${features.length - MAX_NAMED} more`);
  return named.length === 1 ? named[0] : `${named.slice(0, -1).join(', ')} and ${named.at(-1)}`;
}
