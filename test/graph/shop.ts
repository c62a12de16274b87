import type { GraphData } from '../../src/graph';

export const [BUS, HANDLERS, STORE, ON_TICK, SCOPE, WIDGET, TITLE, REF, PING, PONG, ORPHAN] =
  Array(11).keys();

/** A widget that a listener keeps and a WeakRef watches, a dead cycle that points to it, and an orphan. */
export const SHOP: GraphData = {
  nodes: [
    {
      type: 'Bus',
      size: 24,
      fields: [
        { name: 'handlers', to: HANDLERS },
        { name: 'sent', value: 1250 },
      ],
    },
    { type: 'Array', size: 16, fields: [{ name: '(elements)', to: STORE }] },
    { type: 'elements', kind: 'store', size: 40, fields: [{ name: '[0]', to: ON_TICK }] },
    { type: 'closure onTick', size: 32, fields: [{ name: '(scope)', to: SCOPE }] },
    {
      type: 'scope of mount',
      kind: 'scope',
      size: 16,
      fields: [
        { name: 'shown', to: WIDGET },
        { name: 'ticks', value: 7 },
      ],
    },
    { type: 'Widget', label: 'Clock widget', size: 48, fields: [{ name: 'title', to: TITLE }] },
    { type: '"half past nine"', kind: 'value', size: 56 },
    { type: 'WeakRef', size: 24, fields: [{ name: '(target)', to: WIDGET, weak: true }] },
    {
      type: 'Widget',
      size: 48,
      fields: [
        { name: 'peer', to: PONG },
        { name: 'parent', to: WIDGET },
      ],
    },
    { type: 'Widget', size: 48, fields: [{ name: 'peer', to: PING }] },
    { type: 'Note', size: 8, fields: [{ name: 'text', value: 'about a widget' }] },
  ],
  roots: [
    { name: 'bus', node: BUS },
    { name: 'watch', node: REF, group: 'frames', frame: 'main' },
  ],
};
