import type { Library } from '../../vm/library';
import { assertionLibrary } from './assertions';
import { loadingLibrary } from './loading';
import { typeCheckLibrary } from './type-checks';

/** Node's own modules and globals, and the natives that they rest on. */
export const nodeLibraries: Library[] = [assertionLibrary, loadingLibrary, typeCheckLibrary];
