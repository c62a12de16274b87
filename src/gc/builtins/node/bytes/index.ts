import type { Library } from '../../../vm/library';
import { bufferLibrary } from './buffer-natives';
import { encodingLibrary } from './encoding-natives';

export const byteLibraries: Library[] = [bufferLibrary, encodingLibrary];
