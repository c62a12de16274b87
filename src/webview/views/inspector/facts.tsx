import { Fragment, type VNode } from 'preact';
import type { Liveness, ObjectDetails } from '../../../view/protocol';
import type { Store } from '../../store/store';
import { counted, formatBytes } from '../../../text';
import { countAt, hasHappened } from '../../object-state';
import { addressFormat } from '../memory/quantities';
import { LineLink } from './parts';

interface FactsProps {
  readonly store: Store;
  readonly object: ObjectDetails;
  readonly liveness: Liveness | undefined;
}

export function Facts({ store, object, liveness }: FactsProps): VNode {
  const { id, type, bytes, bytesWithParts, allocatedAt } = object;
  // In a run, only built-in code leaves no line. A bare graph may just not know.
  const isOriginKnown = allocatedAt !== undefined || !store.isBareGraph.value;
  return (
    <dl class="inspector-facts">
      {isOriginKnown && (
        <>
          <dt>Made by</dt>
          <dd>{allocatedAt ? <LineLink store={store} location={allocatedAt} /> : 'built-in code'}</dd>
        </>
      )}
      {object.name !== `${type} #${id}` && (
        <>
          <dt>Type</dt>
          <dd>
            {type} #{id}
          </dd>
        </>
      )}
      <CollectorFacts store={store} object={object} />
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

/** Those that change from step to step. */
function CollectorFacts({ store, object: { address, fate, traits } }: Omit<FactsProps, 'liveness'>): VNode {
  const { time } = store.position.value;
  const { move, counts, generation, isRemembered, colour, barrier } = traits;
  const format = addressFormat(store.collector.value);
  let place = address === undefined ? undefined : format(address);
  if (move && move.to !== address && hasHappened(move.forwarded, time)) {
    place = hasHappened(move.arrived, time)
      ? `${format(move.to)}, moved from ${place}`
      : `${place}, forwarded to ${format(move.to)}`;
  }
  const isPromoted = generation === 'young' && hasHappened(fate.kept, time);
  const facts = {
    Count: counts && counted(countAt(counts, time), 'reference'),
    Generation: isPromoted ? 'old, just promoted' : isRemembered ? 'old, in the remembered set' : generation,
    Colour: colour,
    Barrier: barrier && hasHappened(barrier.time, time) && `shaded it when ${barrier.lineName} stored it`,
  };
  return (
    <>
      {place && (
        <>
          <dt>Address</dt>
          <dd class="detail-code">{place}</dd>
        </>
      )}
      {Object.entries(facts).map(
        ([name, text]) =>
          text && (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </Fragment>
          ),
      )}
    </>
  );
}

function describeRetained(liveness: Liveness | undefined): string {
  if (!liveness) return '…';
  if (!liveness.alive) return 'nothing';
  const { bytes, objects } = liveness.retained;
  return objects === 0 ? formatBytes(bytes) : `${formatBytes(bytes)} in ${counted(objects, 'object')}`;
}
