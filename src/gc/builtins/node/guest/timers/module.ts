import { setImmediate, setInterval, setTimeout } from '../scheduling';

export default {
  setTimeout,
  clearTimeout: require.intrinsic<unknown>('clearTimeout'),
  setImmediate,
  clearImmediate: require.intrinsic<unknown>('clearImmediate'),
  setInterval,
  clearInterval: require.intrinsic<unknown>('clearInterval'),
  get promises(): unknown {
    return require('node:timers/promises');
  },
};
