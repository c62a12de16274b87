import { codecs } from '../buffer/natives';
import { validateBoolean, validateObject } from '../validation';
import { fillRandom } from './natives';

const bytes = new Uint8Array(16);

function draw(options: unknown): void {
  if (options !== undefined) {
    validateObject(options, 'options');
    validateBoolean(options.disableEntropyCache ?? false, 'options.disableEntropyCache');
  }
  fillRandom(bytes);
}

function uuidText(version: number): string {
  bytes[6] = (bytes[6] & 0x0f) | (version << 4);
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = codecs.decode('hex', bytes);
  // Joining makes one flat string, where `+` would leave a tree of pieces in the heap.
  return [hex.slice(0, 8), hex.slice(8, 12), hex.slice(12, 16), hex.slice(16, 20), hex.slice(20)].join('-');
}

export function randomUUID(options?: unknown): string {
  draw(options);
  return uuidText(4);
}

export function randomUUIDv7(options?: unknown): string {
  draw(options);
  codecs.encode('hex', Date.now().toString(16).padStart(12, '0'), bytes);
  return uuidText(7);
}
