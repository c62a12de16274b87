import { counted } from '../../../text';
import { MIN_EXTRA_ROUNDS, type ExtraRounds } from './extra-rounds';

/** Why extra rounds proved nothing. */
export type Obstacle = 'off' | 'no way on' | 'too costly' | 'threw' | 'stopped';

const SAME = 'a cache that is still filling looks the same';
const TO_TELL = 'To tell, run more rounds than any limit needs to be reached.';

const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  off: `Extra rounds are off, and ${SAME}. ${TO_TELL}`,
  'no way on': `The loop cannot be made to go on, and ${SAME}. To tell, count the rounds in a plain for loop, or run many more of them.`,
  'too costly': `The rounds are too long or the heap too large to add more, and ${SAME}. To tell, do less in each round.`,
  threw: `The loop cannot go on, as an extra round ended in an error, and ${SAME}. ${TO_TELL}`,
  stopped: `The loop cannot go on, as it seems to run out of input, and ${SAME}. ${TO_TELL}`,
};

export function unprovedText(obstacle: Obstacle): string {
  return OBSTACLES[obstacle];
}

export function provedText({ count, repeatsInput }: ExtraRounds): string {
  const input = repeatsInput ? ' on the same input' : '';
  const doubt =
    count < MIN_EXTRA_ROUNDS || repeatsInput ? '; a cache that takes longer to fill looks the same' : '';
  return `It was still growing after ${counted(count, 'more round')}${input}${doubt}.`;
}
