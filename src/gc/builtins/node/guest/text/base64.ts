import { codecs } from '../buffer/natives';
import { missingArgs } from '../errors';
import { domException } from '../web/lazy-exception';

function recoded(text: string, from: 'latin1' | 'base64', to: 'latin1' | 'base64'): string {
  const bytes = new ArrayBuffer(codecs.encodedLength(from, text));
  codecs.encode(from, text, bytes);
  return codecs.decode(to, bytes);
}

export function btoa(input: unknown): string {
  if (arguments.length === 0) throw missingArgs('input');
  const text = `${input}`;
  if (/[^\0-\xff]/.test(text)) throw domException('Invalid character', 'InvalidCharacterError');
  return recoded(text, 'latin1', 'base64');
}

export function atob(input: unknown): string {
  if (arguments.length === 0) throw missingArgs('input');
  let text = `${input}`.replace(/[\t\n\f\r ]/g, '');
  if (text.length % 4 === 0 && text.endsWith('=')) text = text.slice(0, text.endsWith('==') ? -2 : -1);
  if (/[^A-Za-z\d+/]/.test(text)) throw domException('Invalid character', 'InvalidCharacterError');
  if (text.length % 4 === 1)
    throw domException('The string to be decoded is not correctly encoded.', 'InvalidCharacterError');
  return recoded(text, 'base64', 'latin1');
}
