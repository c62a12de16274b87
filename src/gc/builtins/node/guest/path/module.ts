import { refuseMembers } from '../refusals';
import { posix } from './posix-rules';
import { win32 } from './win32-rules';

for (const rules of [posix, win32]) {
  refuseMembers(rules, 'path', ['matchesGlob']);
  Object.assign(rules, { win32, posix, _makeLong: rules.toNamespacedPath });
}

export default require.intrinsic<{ readonly platform: string }>('process').platform === 'win32'
  ? win32
  : posix;
