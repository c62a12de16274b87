import { defineConstants, defineInterface } from './interfaces';

/** The legacy codes from 1 up: each one's constant, and the name of the errors that have it. */
const LEGACY =
  `INDEX_SIZE:IndexSize DOMSTRING_SIZE: HIERARCHY_REQUEST:HierarchyRequest WRONG_DOCUMENT:WrongDocument
  INVALID_CHARACTER:InvalidCharacter NO_DATA_ALLOWED: NO_MODIFICATION_ALLOWED:NoModificationAllowed NOT_FOUND:NotFound
  NOT_SUPPORTED:NotSupported INUSE_ATTRIBUTE:InUseAttribute INVALID_STATE:InvalidState SYNTAX:Syntax
  INVALID_MODIFICATION:InvalidModification NAMESPACE:Namespace INVALID_ACCESS:InvalidAccess VALIDATION:
  TYPE_MISMATCH:TypeMismatch SECURITY:Security NETWORK:Network ABORT:Abort URL_MISMATCH:URLMismatch
  QUOTA_EXCEEDED:QuotaExceeded TIMEOUT:Timeout INVALID_NODE_TYPE:InvalidNodeType DATA_CLONE:DataClone`.split(
    /\s+/,
  );

export class DOMException extends Error {
  constructor(message: unknown = '', options: unknown = 'Error') {
    const given: ErrorOptions & { name?: unknown } =
      typeof options === 'object' && options !== null ? options : { name: options };
    super(`${message}`, given);
    // Plain properties, unlike Node's getters, so that the report of an uncaught one can read them.
    Object.defineProperty(this, 'name', { value: `${given.name}`, configurable: true });
  }

  get code(): number {
    const stem = /^(.+)Error$/.exec(this.name)?.[1];
    return LEGACY.findIndex((entry) => entry.endsWith(`:${stem}`)) + 1;
  }
}

defineInterface(DOMException);
LEGACY.forEach((entry, index) =>
  defineConstants(DOMException, { [entry.replace(/:.*/, '_ERR')]: index + 1 }),
);
