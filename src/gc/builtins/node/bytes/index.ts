import type { Library } from '../../../vm/realm/library';
import { bufferLibrary } from './buffer-natives';
import { cloneLibrary } from './clone-natives';
import { cryptoLibrary } from './crypto-natives';
import { encodingLibrary } from './encoding-natives';
import { urlLibrary } from './url-natives';

export const byteLibraries: Library[] = [
  bufferLibrary,
  cloneLibrary,
  cryptoLibrary,
  encodingLibrary,
  urlLibrary,
];
