/** What a file's name and its `tsconfig.json` say about how its TypeScript runs. It is JSON. */
export interface TypeScriptOptions {
  /** A `.tsx` file, where `<T>` starts an element. */
  readonly jsx?: boolean;
  readonly alwaysStrict?: boolean;
  readonly strictNullChecks?: boolean;
  readonly verbatimModuleSyntax?: boolean;
  /** True unless it says otherwise. */
  readonly useDefineForClassFields?: boolean;
  readonly experimentalDecorators?: boolean;
  readonly emitDecoratorMetadata?: boolean;
}
