import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metadata } from './metadata';

/** What the runner's `$262` prints, since a test may catch its error, for the things that the VM refuses. */
export const NEEDS_REALM = '$262 has no other realm';
export const NEEDS_SCRIPT = '$262 cannot run a second global script';

const HOST = `var $262 = {
  global: globalThis,
  gc() { gc(); },
  createRealm() { print('${NEEDS_REALM}'); throw new Error(); },
  evalScript() { print('${NEEDS_SCRIPT}'); throw new Error(); },
  detachArrayBuffer(buffer) { if (!buffer.detached) buffer.transfer(0); },
};`;

const HIDE_REFUSED = 'globalThis.Atomics = globalThis.Intl = globalThis.SharedArrayBuffer = undefined;';

/** Puts before a test the files of a checkout's `harness` folder that it asks for. */
export class Harness {
  private readonly files = new Map<string, string>();

  constructor(private readonly checkout: string) {}

  preludeFor(source: string, { flags, includes }: Metadata): string {
    if (flags.includes('raw')) return '';
    const isAsync = flags.includes('async');
    const names = new Set(['assert.js', 'sta.js', ...(isAsync ? ['doneprintHandle.js'] : []), ...includes]);
    const parts = [...names].map((name) => this.read(name));
    // A top-level function is no property of the global object here, which is where `asyncTest` looks.
    if (isAsync) parts.push('globalThis.$DONE = $DONE;');
    // This file reads every standard global, and a refusal would end the test.
    if (names.has('wellKnownIntrinsicObjects.js')) parts.unshift(HIDE_REFUSED);
    if ([source, ...parts].some((text) => text.includes('$262'))) parts.unshift(HOST);
    return `${parts.join('\n')}\n`;
  }

  private read(name: string): string {
    const text = this.files.get(name) ?? readFileSync(join(this.checkout, 'harness', name), 'utf8');
    this.files.set(name, text);
    return text;
  }
}
