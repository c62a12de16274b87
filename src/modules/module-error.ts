/** Why a module cannot be had, with Node's code for it. The message never quotes a file. */
export class ModuleError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}
