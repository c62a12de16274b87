/** Long work that yields wherever other queries may go first. */
export type Sliced<Value> = Generator<void, Value, void>;

export const NODES_PER_SLICE = 50_000;

/** Resolves to undefined, without touching the work again, once it is no longer wanted. */
export async function runSliced<Value>(
  work: Sliced<Value>,
  isWanted: () => boolean,
): Promise<Value | undefined> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve));
    if (!isWanted()) return undefined;
    const slice = work.next();
    if (slice.done) return slice.value;
  }
}
