import { missing, type Library } from '../vm/library';
import { unsupported } from '../vm/signals';

export const bigIntLibrary: Library = {
  globals: missing('BigInt'),
  intrinsics: {
    bigIntLiteral() {
      throw unsupported('`BigInt`');
    },
  },
};
