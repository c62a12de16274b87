import type { VNode } from 'preact';

/** A codicon, as decoration: whatever it means is also said in words. */
export function Icon({ name, spins }: { name: string; spins?: boolean }): VNode {
  return (
    <span class={`codicon codicon-${name}${spins ? ' codicon-modifier-spin' : ''}`} aria-hidden="true" />
  );
}
