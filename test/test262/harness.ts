import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metadata } from './metadata';

/** What the runner's `$262` throws for the things that the VM refuses. */
export const NEEDS_REALM = '$262 has no other realm';
export const NEEDS_SCRIPT = '$262 cannot run a second global script';

const HOST = `var $262 = {
  global: globalThis,
  gc() { gc(); },
  createRealm() { throw new Error('${NEEDS_REALM}'); },
  evalScript() { throw new Error('${NEEDS_SCRIPT}'); },
  detachArrayBuffer(buffer) { if (!buffer.detached) buffer.transfer(0); },
};`;

/** Puts before a test the files of a checkout's `harness` folder that it asks for. */
export class Harness {
  private readonly files = new Map<string, string>();

  constructor(private readonly checkout: string) {}

  preludeFor(source: string, { flags, includes }: Metadata): string {
    if (flags.includes('raw')) return '';
    const isAsync = flags.includes('async');
    const names = new Set(['assert.js', 'sta.js', ...(isAsync ? ['doneprintHandle.js'] : []), ...includes]);
    const parts = [...names].map((name) => this.adapted(name, source));
    // A top-level function is no property of the global object here, which is where `asyncTest` looks.
    if (isAsync) parts.push('globalThis.$DONE = $DONE;');
    if ([source, ...parts].some((text) => text.includes('$262'))) parts.unshift(HOST);
    return `${parts.join('\n')}\n`;
  }

  /** Three of the files use `Function` for what can be had without it. */
  private adapted(name: string, source: string): string {
    const text = this.read(name);
    switch (name) {
      case 'fnGlobalObject.js':
        return 'function fnGlobalObject() { return globalThis; }';
      case 'resizableArrayBufferUtils.js':
        return text.replace(/new Function\(.*\)\(\)/, 'class extends globalThis[type] {}');
      case 'wellKnownIntrinsicObjects.js': {
        const cases = [...text.matchAll(/name: ['"](%.+%)['"],\s*source: (['"])(.+)\2/g)]
          .filter(([, key]) => source.includes(key))
          .map(([, key, , expression]) => `if (key === '${key}') return ${expression};`);
        return `function getWellKnownIntrinsicObject(key) { ${cases.join(' ')} throw new Test262Error(key); }`;
      }
      default:
        return text;
    }
  }

  private read(name: string): string {
    const text = this.files.get(name) ?? readFileSync(join(this.checkout, 'harness', name), 'utf8');
    this.files.set(name, text);
    return text;
  }
}
