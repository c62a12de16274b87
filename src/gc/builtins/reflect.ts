import { missing, type Library } from '../vm/library';

export const reflectLibrary: Library = { globals: missing('Reflect') };
