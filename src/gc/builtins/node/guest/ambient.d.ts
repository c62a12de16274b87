// What the VM gives a file of Node's modules, beyond the standard library.

declare const require: {
  /** Loads a public module, or by a relative path another of these files, at the point of use. */
  (specifier: string): unknown;
  /** An original built-in, by its name in the registry, whatever the script has since put in its place. */
  intrinsic<T>(name: string): T;
};
