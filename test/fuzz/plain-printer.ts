/**
 * Replaces `console.log` with one that uses only what the standard defines, so that any Node can be the oracle.
 * It is one line, which keeps the program's line numbers.
 */
export const PLAIN_PRINTER = `{
  const { log } = console;
  const show = (value, depth) => {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'function') return 'function';
    if (typeof value === 'bigint') return value + 'n';
    if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
    if (value instanceof Error) return value.name;
    if (depth > 2) return 'object';
    const parts = Reflect.ownKeys(value).slice(0, 100).map((key) => {
      const property = Reflect.getOwnPropertyDescriptor(value, key);
      return String(key) + ': ' + ('value' in property ? show(property.value, depth + 1) : 'accessor');
    });
    if (value instanceof Map || value instanceof Set) for (const entry of value) parts.push(show(entry, depth + 1));
    return (Array.isArray(value) ? 'array' : '') + '{' + parts.join(', ') + '}';
  };
  console.log = (...values) => { log(values.map((value) => show(value, 0)).join(' ')); };
}`.replace(/\n */g, ' ');
