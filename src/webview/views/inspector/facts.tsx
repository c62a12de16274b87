import type { VNode } from 'preact';
import type { Liveness, ObjectDetails } from '../../../extension/panel/messages';
import type { Store } from '../../store/store';
import { counted, formatBytes } from '../../../gc/analysis/wording';
import { formatAddress } from '../memory/quantities';
import { LineLink } from './parts';

interface FactsProps {
  readonly store: Store;
  readonly object: ObjectDetails;
  readonly liveness: Liveness | undefined;
}

export function Facts({ store, object, liveness }: FactsProps): VNode {
  const { id, type, address, bytes, bytesWithParts, allocatedAt } = object;
  return (
    <dl class="inspector-facts">
      <dt>Made by</dt>
      <dd>{allocatedAt ? <LineLink store={store} location={allocatedAt} /> : 'built-in code'}</dd>
      {object.name !== `${type} #${id}` && (
        <>
          <dt>Type</dt>
          <dd>
            {type} #{id}
          </dd>
        </>
      )}
      <dt>Address</dt>
      <dd class="detail-code">{formatAddress(address)}</dd>
      <dt>Size</dt>
      <dd>
        {formatBytes(bytes)}
        {bytesWithParts > bytes && `; ${formatBytes(bytesWithParts)} with its strings and backing stores`}
      </dd>
      <dt title="What would be freed along with it, itself included">Retains</dt>
      <dd>{describeRetained(liveness)}</dd>
    </dl>
  );
}

function describeRetained(liveness: Liveness | undefined): string {
  if (!liveness) return '…';
  if (!liveness.alive) return 'nothing';
  const { bytes, objects } = liveness.retained;
  return objects === 0 ? formatBytes(bytes) : `${formatBytes(bytes)} in ${counted(objects, 'object')}`;
}
