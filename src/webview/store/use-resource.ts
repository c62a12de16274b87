import { useEffect, useMemo } from 'preact/hooks';
import type { Query, QueryName } from '../../view/protocol';
import { Resource } from './resource';
import type { Store } from './store';

/** A resource that lives as long as its view is shown. `ask` should read signals only: it is captured once. */
export function useResource<Name extends QueryName>(
  store: Store,
  ask: () => (Query<Name> & Query) | undefined,
): Resource<Name> {
  const resource = useMemo(() => new Resource<Name>(store, ask), [store]);
  useEffect(() => resource.dispose, [resource]);
  return resource;
}
