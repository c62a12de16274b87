import { validateString } from '../validation';

const QUOTES = '"\'`';

/** The variables of a `.env` file, in the order of their names. */
export function parseEnv(content: unknown): Record<string, string> {
  validateString(content, 'content');
  const text = content.replaceAll('\r', '');
  const variables = new Map<string, string>();
  const endOfLine = (from: number): number =>
    text.includes('\n', from) ? text.indexOf('\n', from) : text.length;
  for (let at = 0; at < text.length; at = endOfLine(at) + 1) {
    const line = text.slice(at, endOfLine(at));
    const equals = line.indexOf('=');
    const name = line
      .slice(0, Math.max(0, equals))
      .trim()
      .replace(/^export +/, '');
    if (name === '' || name.startsWith('#')) continue;
    const rest = line.slice(equals + 1).trimStart();
    const start = at + line.length - rest.length;
    const isQuoted = rest !== '' && QUOTES.includes(rest[0]);
    const close = isQuoted ? text.indexOf(rest[0], start + 1) : -1;
    if (close < 0) {
      variables.set(name, (isQuoted ? rest : rest.split('#')[0]).trim());
      continue;
    }
    const value = text.slice(start + 1, close);
    variables.set(name, rest[0] === '"' ? value.replaceAll('\\n', '\n') : value);
    at = close;
  }
  return Object.fromEntries([...variables].sort(([a], [b]) => (a < b ? -1 : 1)));
}
