import { missing, type Library } from '../vm/library';

export const proxyLibrary: Library = { globals: missing('Proxy') };
