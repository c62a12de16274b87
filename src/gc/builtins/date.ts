import { missing, type Library } from '../vm/library';

export const dateLibrary: Library = { globals: missing('Date') };
