import type { Library } from '../../vm/realm/library';
import { assertionLibrary } from './assertions';
import { byteLibraries } from './bytes';
import { loadingLibrary } from './loading';
import { moduleAccessLibrary } from './module-access';
import { processLibrary } from './process';
import { typeCheckLibrary } from './type-checks';

/** Node's own modules and globals, and the natives that they rest on. */
export const nodeLibraries: Library[] = [
  assertionLibrary,
  loadingLibrary,
  moduleAccessLibrary,
  processLibrary,
  typeCheckLibrary,
  ...byteLibraries,
];
