import { missing, type Library } from '../vm/library';
import { unsupported } from '../vm/signals';

export const regExpLibrary: Library = {
  globals: missing('RegExp'),
  intrinsics: {
    newRegExp() {
      throw unsupported('`RegExp`');
    },
  },
};
