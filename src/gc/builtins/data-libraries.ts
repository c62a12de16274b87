import type { Library } from '../vm/realm/library';
import { arrayLibrary } from './array/array';
import { booleanLibrary } from './primitives/boolean';
import { bigIntLibrary } from './numbers/bigint';
import { dateLibrary } from './date';
import { regExpLibrary } from './regexp';
import { regExpIteratorLibrary } from './regexp/iterator';
import { jsonLibrary } from './json/json';
import { mathLibrary } from './numbers/math';
import { numberLibrary } from './numbers/number';
import { stringLibrary } from './string/string';
import { uriLibrary } from './string/uri';

export const dataLibraries: Library[] = [
  arrayLibrary,
  stringLibrary,
  numberLibrary,
  booleanLibrary,
  mathLibrary,
  jsonLibrary,
  uriLibrary,
  regExpLibrary,
  regExpIteratorLibrary,
  dateLibrary,
  bigIntLibrary,
];
