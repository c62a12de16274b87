import type * as Sarif from 'sarif';
import { printable } from '../../text';

// In SARIF `{0}` is a placeholder and `[text](target)` a link, and a script's text must become neither.

export function message(text: string): Sarif.Message {
  return { text: text.includes('](') ? withoutBrackets(text) : withoutBraces(text) };
}

/** GitHub shows a related location only if the message links it. The ids count from 1. */
export function messageWithLinks(text: string, titles: readonly string[]): Sarif.Message {
  if (titles.length === 0) return message(text);
  const links = titles.map((title, index) => `[${withoutBrackets(title)}](${index + 1})`);
  return { text: `${withoutBrackets(text)}\nRelated: ${links.join(', ')}.` };
}

function withoutBraces(text: string): string {
  return printable(text).replace(/[{}]/g, '$&$&');
}

function withoutBrackets(text: string): string {
  return withoutBraces(text).replace(/[\\[\]]/g, '\\$&');
}
