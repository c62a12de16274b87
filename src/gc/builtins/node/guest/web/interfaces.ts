/** Gives a class what the web's standards ask of an interface: a tag, and members that `for...in` lists. */
export function defineInterface({ name, prototype }: { name: string; prototype: object }): void {
  for (const key of Object.getOwnPropertyNames(prototype))
    if (key !== 'constructor') Object.defineProperty(prototype, key, { enumerable: true });
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
}

/** On the class and on its instances. */
export function defineConstants(type: { prototype: object }, constants: Record<string, number>): void {
  for (const name in constants) {
    const constant = { value: constants[name], enumerable: true };
    Object.defineProperty(type, name, constant);
    Object.defineProperty(type.prototype, name, constant);
  }
}
