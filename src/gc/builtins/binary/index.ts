import type { Library } from '../../vm/realm/library';
import { arrayBufferLibrary } from './array-buffer';
import { dataViewLibrary } from './data-view';
import { typedArrayLibrary } from './typed-array';
import { typedArrayPrototypeLibrary } from './typed-array-prototype';

export const binaryLibraries: Library[] = [
  arrayBufferLibrary,
  dataViewLibrary,
  typedArrayLibrary,
  typedArrayPrototypeLibrary,
];
