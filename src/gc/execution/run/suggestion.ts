import { closest, distance } from 'fastest-levenshtein';

/** A sentence to append that names the likely meaning, or nothing if no choice is near. */
export function didYouMean(written: string, choices: readonly string[]): string {
  const word = written.toLowerCase();
  const nearest = closest(word, choices);
  const isTypo = distance(word, nearest) <= Math.max(2, word.length / 4);
  const part = word.replace(/^-+/, '');
  const meant = isTypo ? nearest : choices.find((choice) => part.length > 2 && choice.includes(part));
  return meant === undefined ? '' : ` Did you mean ${meant}?`;
}
