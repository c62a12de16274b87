import assert from 'node:assert/strict';
import { runScript, type RunOptions } from '../../src/gc/execution/run';
import { prepare } from '../../src/gc/execution/run/prepare';
import type { RunListener } from '../../src/gc/execution/run/report';
import { Session } from '../../src/gc/execution/run/session';

/** The time that extra rounds take grows with the square of their number. */
export const QUICK = { extraRounds: 100 };

export function run(text: string, overrides: Partial<RunOptions> = {}, listener: RunListener = {}) {
  return runScript({ file: 'test.heap', text }, { settings: QUICK, overrides }, listener);
}

/** The lines that a script prints. It must run to its end. */
export function printed(text: string, overrides: Partial<RunOptions> = {}) {
  const result = run(text, { verify: true, ...overrides });
  assert.equal(result.failed, false, result.findings.at(-1)?.message);
  return result.output.split('\n').slice(0, -1);
}

export function sessionOf(text: string, overrides: Partial<RunOptions> = {}, write = (_: string) => void _) {
  const prepared = prepare({ file: 'test.heap', text }, { overrides });
  if (!prepared.unit) throw prepared.error;
  return new Session(prepared, write);
}

/** Runs until a collection is due, or the script stops. */
export function runToCollection(session: Session) {
  while (!session.pending && !session.finished) session.runScript(1e6);
  return session;
}

export function runToEnd(session: Session) {
  while (!runToCollection(session).finished) session.collect();
  return session;
}
