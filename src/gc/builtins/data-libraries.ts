import type { Library } from '../vm/realm/library';
import { arrayLibrary } from './array/array';
import { dateLibrary } from './date';
import { jsonLibrary } from './json/json';
import { bigIntLibrary } from './numbers/bigint';
import { mathLibrary } from './numbers/math';
import { numberLibrary } from './numbers/number';
import { booleanLibrary } from './primitives/boolean';
import { regExpLibrary } from './regexp';
import { regExpIteratorLibrary } from './regexp/iterator';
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
