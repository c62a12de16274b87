declare module 'js-interpreter' {
  export default class Interpreter {
    constructor(source: string);
    /** That of the last statement. */
    readonly value: unknown;
    run(): boolean;
  }
}
