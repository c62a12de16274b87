import { shown } from '../shown';

/** `events.defaultMaxListeners`, which holds for event targets too. */
export const limits = { byDefault: 10 };

/** An event target keeps its limit under this key. */
export const MAX_TARGET_LISTENERS = Symbol('events.maxEventTargetListeners');

/** Node's own hint at a leak, which goes to `process.emitWarning`. */
export function warnOfLeak(
  kind: 'EventEmitter' | 'EventTarget',
  holder: object,
  type: string | symbol,
  count: number,
  limit: number,
): void {
  const added = `${count} ${String(type)} listeners added to ${shown(holder, { depth: -1 })}`;
  const remedy = `Use ${kind === 'EventEmitter' ? 'emitter' : 'events'}.setMaxListeners() to increase limit`;
  const warning = new Error(
    `Possible ${kind} memory leak detected. ${added}. MaxListeners is ${limit}. ${remedy}`,
  );
  const name = 'MaxListenersExceededWarning';
  Object.assign(warning, { name, [kind === 'EventEmitter' ? 'emitter' : 'target']: holder, type, count });
  require.intrinsic<{ emitWarning(warning: Error): void }>('process').emitWarning(warning);
}
