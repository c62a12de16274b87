import { codedError, invalidArgValue, missingArgs } from '../errors';
import { refuse } from '../refusals';
import { CUSTOM_INSPECT, shownAs, type ShowOptions } from '../shown';
import { defineInterface } from '../web/interfaces';
import { bufferOfText } from './allocation';
import { codecs, natives, type Bytes } from './natives';

interface BlobOptions {
  readonly type?: unknown;
  readonly endings?: unknown;
  readonly lastModified?: unknown;
}

let bytesOfPart: (part: unknown) => Bytes;

/** The bytes of all the parts, each of which is bytes, a Blob or else text. */
export function contentsOf(parts: Iterable<unknown>): ArrayBuffer {
  const pieces = Array.from(parts, (part) => bytesOfPart(part));
  const contents = new ArrayBuffer(pieces.reduce((sum, piece) => sum + piece.byteLength, 0));
  pieces.reduce((at, piece) => at + natives.copy(piece, 0, undefined, contents, at), 0);
  return contents;
}

function mediaType(given: unknown): string {
  const type = given === undefined ? '' : `${given}`;
  return /[^ -~]/.test(type) ? '' : type.toLowerCase();
}

export class Blob {
  #contents: ArrayBuffer;
  readonly #type: string;

  static {
    bytesOfPart = (part) => {
      if (ArrayBuffer.isView(part) || natives.isArrayBuffer(part)) return part;
      return typeof part === 'object' && part !== null && #contents in part
        ? part.#contents
        : bufferOfText(`${part}`, 'utf8');
    };
  }

  constructor(sources: unknown = [], options: BlobOptions | null | undefined = undefined) {
    if (typeof sources !== 'object' || sources === null || !(Symbol.iterator in sources))
      throw codedError(TypeError, 'ERR_INVALID_ARG_TYPE', 'Value can not be converted to sequence.');
    const endings = `${options?.endings ?? 'transparent'}`;
    if (endings !== 'transparent' && endings !== 'native') throw invalidArgValue('options.endings', endings);
    const parts = Array.from(sources as Iterable<unknown>, (part) =>
      endings === 'native' && typeof part === 'string' ? part.replaceAll('\r\n', '\n') : part,
    );
    this.#contents = contentsOf(parts);
    this.#type = mediaType(options?.type);
  }

  get type(): string {
    return this.#type;
  }

  get size(): number {
    return this.#contents.byteLength;
  }

  slice(start = 0, end = this.size, contentType: unknown = ''): Blob {
    const part = new Blob([], { type: contentType });
    part.#contents = this.#contents.slice(start, end);
    return part;
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return this.#contents.slice(0);
  }

  async text(): Promise<string> {
    return codecs.decode('utf8', this.#contents).replace(/^\ufeff/, '');
  }

  async bytes(): Promise<Uint8Array> {
    return new Uint8Array(this.#contents.slice(0));
  }

  stream(): never {
    return refuse('`Blob.prototype.stream`');
  }

  [CUSTOM_INSPECT](depth: number, options: ShowOptions): unknown {
    return depth < 0 ? this : shownAs(this, { size: this.size, type: this.type }, depth, options);
  }
}

export class File extends Blob {
  readonly #name: string;
  readonly #lastModified: number;

  constructor(fileBits: unknown, fileName: unknown, options: BlobOptions | null | undefined = undefined) {
    if (arguments.length < 2) throw missingArgs('fileBits', 'fileName');
    super(fileBits, options);
    this.#name = `${fileName}`.toWellFormed();
    this.#lastModified = options?.lastModified === undefined ? Date.now() : Number(options.lastModified) || 0;
  }

  get name(): string {
    return this.#name;
  }

  get lastModified(): number {
    return this.#lastModified;
  }

  override [CUSTOM_INSPECT](depth: number, options: ShowOptions): unknown {
    const { size, type, name, lastModified } = this;
    return depth < 0 ? this : shownAs(this, { size, type, name, lastModified }, depth, options);
  }
}

defineInterface(Blob);
defineInterface(File);
