import { method, type Library, type Member } from '../../vm/realm/library';
import { fromText } from '../../vm/values/conversions';
import { withScriptErrors } from '../error/host-errors';

function coder(convert: (text: string) => string): Member {
  return method(1, (vm, args) => {
    const text = args.text(0);
    vm.heap.work += text.length;
    return fromText(
      vm,
      withScriptErrors(() => convert(text)),
    );
  });
}

export const uriLibrary: Library = {
  globals: {
    decodeURI: coder(decodeURI),
    decodeURIComponent: coder(decodeURIComponent),
    encodeURI: coder(encodeURI),
    encodeURIComponent: coder(encodeURIComponent),
    escape: coder(escape),
    unescape: coder(unescape),
  },
};
