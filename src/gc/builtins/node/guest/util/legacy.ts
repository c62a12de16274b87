import { format } from './inspect';
import types from './types';

// Node 23 removed these, and old packages still call them.

const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';

export const { isDate, isRegExp } = types;
export const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
export const isFunction = (value: unknown): boolean => typeof value === 'function';
export const isNull = (value: unknown): boolean => value === null;
export const isNullOrUndefined = (value: unknown): boolean => value === null || value === undefined;
export const isNumber = (value: unknown): boolean => typeof value === 'number';
export const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
export const isPrimitive = (value: unknown): boolean => !isObject(value) && !isFunction(value);
export const isString = (value: unknown): boolean => typeof value === 'string';
export const isSymbol = (value: unknown): boolean => typeof value === 'symbol';
export const isUndefined = (value: unknown): boolean => value === undefined;

export function isError(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Error]' || value instanceof Error;
}

export function isBuffer(value: unknown): boolean {
  if (!types.isUint8Array(value)) return false;
  return value instanceof (require('node:buffer') as { Buffer: Uint8ArrayConstructor }).Buffer;
}

export function log(...values: unknown[]): void {
  const now = new Date();
  const month = MONTHS.slice(now.getMonth() * 3).slice(0, 3);
  const stamp = `${now.getDate()} ${month} ${now.toTimeString().slice(0, 8)}`;
  require.intrinsic<{ log(...values: unknown[]): void }>('console').log('%s - %s', stamp, format(...values));
}
