import { signal } from '@preact/signals';
import { useEffect, useMemo } from 'preact/hooks';
import type { Query, QueryName } from '../../../view/protocol';
import { Resource } from '../../store/resource';
import type { Store } from '../../store/store';

/**
 * For questions about the heap on show that may take long. They are not asked until the picture has
 * come, and playback does not wait for their answers.
 */
export function useBackgroundResource<Name extends QueryName>(
  store: Store,
  ask: (collection: number) => (Query<Name> & Query) | undefined,
): Resource<Name> {
  const resource = useMemo(() => {
    const { host, source, stop, epoch, failure } = store;
    let drawn: unknown;
    return new Resource<Name>({ host, source, stop, epoch, failure, pending: signal(0) }, () => {
      const heap = store.isBareGraph.value ? source.value : store.shownPlayback.value;
      const collection = store.collection.value;
      if (!heap || collection === undefined || (heap !== drawn && store.pending.value > 0)) return undefined;
      drawn = heap;
      return ask(collection);
    });
  }, [store]);
  useEffect(() => resource.dispose, [resource]);
  return resource;
}
