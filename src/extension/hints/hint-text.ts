import { counted, formatCount, type SourceLocation } from '../../text';
import type { LineHint } from '../results/line-hints';

const MAX_LINKS = 12;

export function hintLabel({ allocated, live }: LineHint): string {
  return `${formatCount(allocated)} allocated, ${formatCount(live)} live`;
}

/** Markdown that says why a line's objects are alive. `addressOf` gives the target of a link to a place. */
export function whyAlive(hint: LineHint, addressOf: (place: SourceLocation) => string): string {
  const { allocated, live, example, related } = hint;
  const fate = live === 0 ? 'none was' : `${formatCount(live)} ${live === 1 ? 'was' : 'were'}`;
  const summary = `This line made **${counted(allocated, 'object')}**; **${fate} alive** when the last run ended.`;
  if (!example) return summary;
  const title = ({ file, line }: SourceLocation): string =>
    `Line ${line}${file === hint.file ? '' : ` of ${plain(file)}`}`;
  const links = related
    .slice(0, MAX_LINKS)
    .map(
      (place) => `- [${title(place)}](${addressOf(place).replace(/[()]/g, '\\$&')}): ${plain(place.message)}`,
    );
  if (related.length > MAX_LINKS) links.push(`- and ${counted(related.length - MAX_LINKS, 'more link')}`);
  const subject = live === 1 ? plain(example.name) : `The nearest to a root, ${plain(example.name)},`;
  return [summary, `${subject} is held by:`, codeBlock(example.path), links.join('\n')]
    .join('\n\n')
    .trimEnd();
}

/** Escaping all punctuation also keeps a bare address from becoming a link. */
function plain(text: string): string {
  return oneLine(text).replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** Only a line of nothing but backticks could close the fence, and this one is longer than any in the text. */
function codeBlock(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${oneLine(text)}\n${fence}`;
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}
