import { ScriptError } from '../../vm/interpreter/signals';

const PASSED_ON = ['RangeError', 'SyntaxError', 'TypeError', 'URIError'] as const;

/** Runs one of the host's standard functions on primitives. What it throws becomes an error in the script. */
export function withScriptErrors<T>(compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const type = PASSED_ON.find((name) => name === error.name);
    // Hosts newer than Node 20 add the line and column to JSON's messages.
    throw type ? new ScriptError(type, error.message.replace(/ \(line \d+ column \d+\)$/, '')) : error;
  }
}
