/** Ends the run with an `unsupported` finding: "WHAT is not supported." A package can catch it. */
export const refuse = require.intrinsic<(what: string) => never>('refuseFeature');

/** Functions and classes that Node has and the VM lacks. They can be imported, and are refused when called. */
export function refuseMembers(target: object, owner: string, names: readonly string[]): void {
  for (const name of names) {
    const refused = function (): never {
      return refuse(`\`${owner}.${name}\``);
    };
    Object.defineProperty(refused, 'name', { value: name });
    Object.defineProperty(target, name, {
      value: refused,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
}

/** The same for other values, which are refused when read. They are hidden, so that the object can be copied. */
export function refuseProperties(target: object, owner: string, names: readonly string[]): void {
  for (const name of names) {
    Object.defineProperty(target, name, {
      get: () => refuse(`\`${owner}.${name}\``),
      set: (value: unknown) =>
        Object.defineProperty(target, name, { value, writable: true, enumerable: true }),
      configurable: true,
    });
  }
}
