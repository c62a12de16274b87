import { invalidArgType, invalidArgValue } from '../errors';
import { validateBoolean, validateString } from '../validation';
import { inspect } from './inspect';

interface Stream {
  readonly isTTY?: boolean;
  readonly on?: unknown;
  readonly getWriter?: unknown;
}

const ESCAPE = '\u001b';
const HEX_COLOR = /^#(?:[\da-f]{3}){1,2}$/i;
/** After the introducer: a command that ends in a string terminator, or parameters and a final character. */
const COMMAND = String.raw`(?:[a-zA-Z\d]*(?:;[-\w/#&.:=?%@~]*)*)(?:\x07|\x1b\\|\x9c)`;
const CONTROL = String.raw`(?:\d{1,4}(?:;\d{0,4})*)?[\dA-PR-TZcf-nq-uy=><~]`;
const SEQUENCE = new RegExp(String.raw`[\x1b\x9b][[\]()#;?]*(?:${COMMAND}|${CONTROL})`, 'g');

export function stripVTControlCharacters(text: unknown): string {
  validateString(text, 'str');
  return text.replace(SEQUENCE, '');
}

function showsColors(stream: Stream | undefined): boolean {
  const { env } = require.intrinsic<{ env: Record<string, string | undefined> }>('process');
  if (stream !== undefined && typeof stream?.on !== 'function' && typeof stream?.getWriter !== 'function') {
    throw invalidArgType('stream', ['ReadableStream', 'WritableStream', 'Stream'], stream);
  }
  if (env.FORCE_COLOR !== undefined) return ['', '1', '2', '3', 'true'].includes(`${env.FORCE_COLOR}`);
  return Boolean(stream?.isTTY) && !env.NO_COLOR;
}

function codesOf(style: unknown): readonly [on: number | string, off: number] {
  if (typeof style === 'string' && style.startsWith('#')) {
    if (!HEX_COLOR.test(style))
      throw invalidArgValue('format', style, 'must be a valid hex color (#RGB or #RRGGBB)');
    const digits = style.length === 4 ? style.slice(1).replace(/./g, '$&$&') : style.slice(1);
    return [`38;2${digits.replace(/../g, (pair) => `;${parseInt(pair, 16)}`)}`, 39];
  }
  const codes = typeof style === 'string' ? inspect.colors[style] : undefined;
  if (codes) return codes;
  const names = Object.getOwnPropertyNames(inspect.colors).map((name) => `'${name}'`);
  throw invalidArgValue('format', style, `must be one of: ${names.join(', ')}`);
}

export function styleText(
  format: unknown,
  text: unknown,
  options: { validateStream?: unknown; stream?: Stream } = {},
): string {
  const { validateStream = true, stream } = options;
  validateString(text, 'text');
  validateBoolean(validateStream, 'options.validateStream');
  const isShown = !validateStream || showsColors(stream);
  const styles = [format]
    .flat()
    .filter((style) => style !== 'none')
    .map(codesOf);
  if (!isShown) return text;
  let [before, inner, after] = ['', text, ''];
  for (const [on, off] of styles) {
    const [open, close] = [`${ESCAPE}[${on}m`, `${ESCAPE}[${off}m`];
    // A style that ends inside the text must not end this one. Bold and dim share a closing code, so that code is kept.
    const reopened = off === 22 ? close + open : open;
    inner = inner.replaceAll(close, (_, at: number) => (at + close.length < inner.length ? reopened : close));
    before += open;
    after = close + after;
  }
  return before + inner + after;
}
