import { refuseMembers, refuseProperties } from '../refusals';
import { PerformanceEntry, PerformanceMark, PerformanceMeasure } from './entries';
import { PerformanceObserver, PerformanceObserverEntryList } from './observer';
import { timerify } from './timeline';

const perfHooks = {
  performance: require.intrinsic<unknown>('performance'),
  PerformanceEntry,
  PerformanceMark,
  PerformanceMeasure,
  PerformanceObserver,
  PerformanceObserverEntryList,
  timerify,
};
refuseMembers(perfHooks, 'perf_hooks', [
  'Performance',
  'PerformanceResourceTiming',
  'createHistogram',
  'eventLoopUtilization',
  'monitorEventLoopDelay',
]);
refuseProperties(perfHooks, 'perf_hooks', ['constants']);

export default perfHooks;
