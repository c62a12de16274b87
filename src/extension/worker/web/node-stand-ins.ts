// What code that is written for Node imports, and does not need in a browser.
export { noFileSystem as nodeFileSystem } from '../../../modules/no-file-system';

/** The debug adapter's base class extends this, but has events only when it is on a stream. */
export class EventEmitter {
  on(): void {}
  emit(): void {}
}

/** A browser does not reveal its memory limits. */
export function heedMemoryLimits(): void {}
