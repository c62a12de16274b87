import type { Library } from '../vm/library';
import { arrayLibrary } from './array';
import { booleanLibrary } from './boolean';
import { bigIntLibrary } from './bigint';
import { dateLibrary } from './date';
import { regExpLibrary } from './regexp';
import { regExpIteratorLibrary } from './regexp/iterator';
import { jsonLibrary } from './json';
import { mathLibrary } from './math';
import { numberLibrary } from './number';
import { stringLibrary } from './string';
import { uriLibrary } from './uri';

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
