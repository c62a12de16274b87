import { codecs, natives, type Bytes, type CodecName } from '../buffer/natives';
import { codedError, invalidArgType } from '../errors';
import { refuse } from '../refusals';
import { CUSTOM_INSPECT, shownAs, type ShowOptions } from '../shown';
import { defineInterface } from '../web/interfaces';

interface Charset {
  readonly name: string;
  readonly codec: CodecName;
  /** Those of the Encoding Standard. */
  readonly labels: string;
}

const CHARSETS: readonly Charset[] = [
  {
    name: 'utf-8',
    codec: 'utf8',
    labels: 'utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8',
  },
  {
    name: 'utf-16le',
    codec: 'utf16le',
    labels: 'utf-16le utf-16 unicode unicodefeff csunicode ucs-2 iso-10646-ucs-2',
  },
  { name: 'utf-16be', codec: 'utf16be', labels: 'utf-16be unicodefffe' },
  {
    name: 'windows-1252',
    codec: 'windows1252',
    labels:
      'windows-1252 cp1252 x-cp1252 latin1 l1 csisolatin1 ascii us-ascii ansi_x3.4-1968 cp819 ibm819 ' +
      'iso-8859-1 iso8859-1 iso88591 iso_8859-1 iso_8859-1:1987 iso-ir-100',
  },
];

/** The families of the standard's other labels, which Node has. */
const OTHER_LABELS =
  /^(?:x-)?(?:cs|cp\d|ibm\d|866|iso[-_8]|ecma-|asmo-|elot_|sun_|koi|mac|dos-|tis-|windows-|gb|big5|cn-big5|x-big5|euc-|ks_?c|ms932|ms_kanji|s(?:hift[-_])?jis|user-defined|l(?:atin)?\d$|arabic|chinese|cyrillic|greek|hebrew|korean|logical|visual)/;

function charsetNamed(given: string): Charset {
  if (given === CHARSETS[0].name) return CHARSETS[0];
  const label = given.replace(/^[\t\n\f\r ]+|[\t\n\f\r ]+$/g, '').toLowerCase();
  const charset = CHARSETS.find(({ labels }) => labels.split(' ').includes(label));
  if (charset) return charset;
  if (OTHER_LABELS.test(label)) refuse(`The encoding "${label}" of \`TextDecoder\``);
  throw codedError(RangeError, 'ERR_ENCODING_NOT_SUPPORTED', `The "${given}" encoding is not supported`);
}

function flagOf(options: unknown, name: string): boolean {
  if (options === undefined || options === null) return false;
  if (typeof options !== 'object' && typeof options !== 'function')
    throw invalidArgType('options', 'Object', options);
  return Boolean(Reflect.get(options, name));
}

/** How many of the last bytes of UTF-16 are half a code unit, or the first of a pair. */
function unfinishedUtf16(bytes: Bytes, codec: CodecName): number {
  const odd = bytes.byteLength % 2;
  const last = codecs.decode(codec, bytes, bytes.byteLength - odd - 2).charCodeAt(0);
  return odd + ((last & 0xfc00) === 0xd800 ? 2 : 0);
}

export class TextDecoder {
  readonly #charset: Charset;
  readonly #fatal: boolean;
  readonly #ignoreBOM: boolean;
  /** In a stream, the start of a character whose end is still to come. */
  #held: ArrayBuffer | undefined;
  /** Whether the stream has given any text, after which a byte order mark is a character like any other. */
  #hasBegun = false;

  constructor(label: unknown = 'utf-8', options: unknown = undefined) {
    this.#fatal = flagOf(options, 'fatal');
    this.#ignoreBOM = flagOf(options, 'ignoreBOM');
    this.#charset = charsetNamed(`${label}`);
  }

  decode(input: unknown = new ArrayBuffer(0), options: unknown = undefined): string {
    const isStream = flagOf(options, 'stream');
    if (!ArrayBuffer.isView(input) && !natives.isArrayBuffer(input)) {
      const message =
        'The "input" argument must be an instance of SharedArrayBuffer, ArrayBuffer or ArrayBufferView.';
      throw codedError(TypeError, 'ERR_INVALID_ARG_TYPE', message);
    }
    const skipsMark = !this.#ignoreBOM && !this.#hasBegun;
    const text = this.#read(this.#afterHeld(input), isStream);
    this.#hasBegun = isStream && (this.#hasBegun || text !== '');
    return skipsMark && text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  }

  get encoding(): string {
    return this.#charset.name;
  }

  get fatal(): boolean {
    return this.#fatal;
  }

  get ignoreBOM(): boolean {
    return this.#ignoreBOM;
  }

  [CUSTOM_INSPECT](depth: number, options: ShowOptions): unknown {
    const { encoding, fatal, ignoreBOM } = this;
    return depth < 0 ? this : shownAs(this, { encoding, fatal, ignoreBOM }, depth, options);
  }

  #afterHeld(input: Bytes): Bytes {
    const held = this.#held;
    if (!held) return input;
    this.#held = undefined;
    const bytes = new ArrayBuffer(held.byteLength + input.byteLength);
    natives.copy(input, 0, undefined, bytes, natives.copy(held, 0, undefined, bytes, 0));
    return bytes;
  }

  #read(bytes: Bytes, isStream: boolean): string {
    const { codec } = this.#charset;
    if (codec === 'windows1252') return codecs.decode(codec, bytes);
    const waiting = codec === 'utf8' ? codecs.unfinishedUtf8(bytes) : unfinishedUtf16(bytes, codec);
    const end = bytes.byteLength - waiting;
    const text = codecs.decode(codec, bytes, 0, end);
    const isCutShort = waiting > 0 && !isStream;
    if (
      this.#fatal &&
      (isCutShort || !(codec === 'utf8' ? codecs.isUtf8(bytes, 0, end) : text.isWellFormed()))
    ) {
      this.#hasBegun &&= isStream;
      const message = `The encoded data was not valid for encoding ${this.encoding}`;
      throw codedError(TypeError, 'ERR_ENCODING_INVALID_ENCODED_DATA', message);
    }
    if (waiting > 0 && isStream)
      natives.copy(bytes, end, undefined, (this.#held = new ArrayBuffer(waiting)), 0);
    const sound = codec === 'utf8' ? text : text.toWellFormed();
    return isCutShort ? `${sound}\ufffd` : sound;
  }
}
defineInterface(TextDecoder);
