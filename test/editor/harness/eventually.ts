import { setTimeout } from 'node:timers/promises';

/** Repeats `attempt` until it stops throwing, and resolves to its result. Its last error ends the wait. */
export async function eventually<T>(attempt: () => T | Promise<T>, timeoutMs = 45_000): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await setTimeout(100);
  }
}
