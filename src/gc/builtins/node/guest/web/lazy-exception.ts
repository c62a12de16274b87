/** A DOMException, whose class is loaded only once one is thrown. */
export function domException(message: string, name: string): Error {
  const { DOMException } = require('./dom-exception') as typeof import('./dom-exception');
  return new DOMException(message, name);
}
