import { codecs, natives } from '../buffer/natives';
import { invalidArgType } from '../errors';
import { CUSTOM_INSPECT, shown, type ShowOptions } from '../shown';
import { validateString } from '../validation';
import { defineInterface } from '../web/interfaces';

export class TextEncoder {
  get encoding(): string {
    return 'utf-8';
  }

  encode(input: unknown = ''): Uint8Array {
    const text = `${input}`;
    const bytes = new Uint8Array(codecs.encodedLength('utf8', text));
    codecs.encode('utf8', text, bytes);
    return bytes;
  }

  encodeInto(source: unknown, destination: unknown): { read: number; written: number } {
    validateString(source, 'src');
    if (!natives.isUint8Array(destination)) throw invalidArgType('dest', 'Uint8Array', destination);
    const written = codecs.encode('utf8', source, destination);
    // No character takes more than four bytes, so with that much to spare all of them fitted.
    const isWhole = destination.length - written >= 4;
    return { read: isWhole ? source.length : codecs.decode('utf8', destination, 0, written).length, written };
  }

  [CUSTOM_INSPECT](depth: number, options: ShowOptions): unknown {
    return depth < 0 ? this : shown({ encoding: this.encoding }, options);
  }
}
defineInterface(TextEncoder);
