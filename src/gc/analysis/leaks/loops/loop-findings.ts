import { lineName } from '../../../../text';
import { roundInsertions } from '../../../vm/program/round-insertions';
import type { Finding } from '../../finding';
import { describeLeaks } from '../leak-findings';
import type { Leak, Survey } from '../survey';
import type { Repetition } from './repetition';

/** The survey's leaks, as information that says how to make sure. */
export function describeRepeated(
  survey: Survey,
  collection: number,
  repetition: Repetition,
): [Leak, Finding][] {
  const place = repetition.owner.file?.locate(repetition.span);
  if (!place) return [];
  const subject = subjectOf(repetition);
  const grew = (amount: string): string => `grew as the ${subject} repeated, to ${amount}`;
  return describeLeaks(survey, collection, grew).map(([leak, finding]) => {
    const advice = `To find out, call gc() in the ${subject} at ${lineName(place, finding.file)}.`;
    const message = `${finding.message} This may be a leak. ${advice}`;
    const head = { ...place, endLine: place.line, endColumn: place.column + 1 };
    const related = [...finding.related, { ...head, message: `the ${subject} that repeats` }];
    return [leak, { ...finding, severity: 'information', message, related }];
  });
}

/** Adds the edit that declares rounds. That takes parsing the file again, so it is left to the last. */
export function withFix(finding: Finding, repetition: Repetition): Finding {
  const { owner, span } = repetition;
  const insertions = owner.file && roundInsertions(owner.file, span);
  if (!owner.file || !insertions) return finding;
  return { ...finding, fix: { ...owner.file.locate(span), subject: subjectOf(repetition), insertions } };
}

function subjectOf({ kind }: Repetition): string {
  return kind === 'loop' ? kind : `${kind}'s callback`;
}
