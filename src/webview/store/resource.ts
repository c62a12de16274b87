import { batch, computed, effect, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { Params, Query, QueryName, Result, ShownStop, SourceState } from '../../view/protocol';
import type { HostConnection } from './host-connection';

export interface QueryAnswer<Name extends QueryName> {
  readonly params: Params<Name>;
  readonly value: Result<Name>;
}

/** What all the resources of a page share. */
export interface ResourceContext {
  readonly host: HostConnection;
  readonly source: ReadonlySignal<SourceState | undefined>;
  readonly stop: ReadonlySignal<ShownStop | undefined>;
  /** Goes up when every answer so far is void. */
  readonly epoch: ReadonlySignal<number>;
  readonly pending: Signal<number>;
  readonly failure: Signal<string | undefined>;
}

/** The answer to a query, asked again whenever the signals that `ask` reads make it a different one. */
export class Resource<Name extends QueryName> {
  /** The last answer for this source. It stays while the next is on its way, so that views need not blink. */
  readonly latest: ReadonlySignal<QueryAnswer<Name> | undefined>;
  /** The answer to what is being asked now, once it has come. */
  readonly current: ReadonlySignal<Result<Name> | undefined>;
  /** `current`, except that in the debugger the last stop's answer stays up, so that stepping does not blink. */
  readonly steady: ReadonlySignal<Result<Name> | undefined>;
  readonly dispose: () => void;

  constructor(context: ResourceContext, ask: () => (Query<Name> & Query) | undefined) {
    const received = signal<QueryAnswer<Name> & { epoch: number; key: string }>();
    const query = computed(ask);
    const key = computed(() => JSON.stringify([context.epoch.value, query.value]));
    this.latest = computed(() =>
      received.value?.epoch === context.epoch.value ? received.value : undefined,
    );
    this.current = computed(() => (received.value?.key === key.value ? received.value.value : undefined));
    this.steady = computed(() => (context.stop.value ? this.latest.value?.value : this.current.value));

    this.dispose = effect(() => {
      const [askedKey, asked, source, epoch] = [
        key.value,
        query.peek(),
        context.source.peek(),
        context.epoch.peek(),
      ];
      if (!asked || !source) return;
      let isWanted = true;
      const stopWaiting = (): void => {
        if (isWanted) context.pending.value = context.pending.peek() - 1;
        isWanted = false;
      };
      context.pending.value = context.pending.peek() + 1;
      void context.host.request<Name>(source.id, asked).then((reply) => {
        if (!isWanted) return;
        batch(() => {
          if (reply.status === 'error') context.failure.value = reply.message;
          if (reply.status === 'ok') {
            received.value = { params: asked.params, value: reply.value, epoch, key: askedKey };
          }
          stopWaiting();
        });
      });
      return stopWaiting;
    });
  }
}
