// What Node has that lives in memory, and the file of `guest/` behind each.

/** The file's default export is the module. */
export const NODE_MODULES: Readonly<Record<string, string>> = {
  assert: 'assert/module',
  'assert/strict': 'assert/strict',
  async_hooks: 'async-hooks',
  console: 'console/module',
  diagnostics_channel: 'diagnostics-channel',
  events: 'events/module',
  module: 'module',
  os: 'os',
  path: 'path/module',
  'path/posix': 'path/posix',
  'path/win32': 'path/win32',
  perf_hooks: 'performance/module',
  process: 'process/module',
  querystring: 'querystring',
  sys: 'util/module',
  timers: 'timers/module',
  'timers/promises': 'timers/promises',
  tty: 'tty',
  util: 'util/module',
  'util/types': 'util/types',
};

/** The file exports the global under its own name. */
export const NODE_GLOBALS: Readonly<Record<string, string>> = {
  AbortController: 'web/abort',
  AbortSignal: 'web/abort',
  CustomEvent: 'web/custom-event',
  DOMException: 'web/dom-exception',
  Event: 'web/event',
  EventTarget: 'web/event-target',
  MessageChannel: 'web/messaging',
  MessageEvent: 'web/messaging',
  MessagePort: 'web/messaging',
  PerformanceEntry: 'performance/entries',
  PerformanceMark: 'performance/entries',
  PerformanceMeasure: 'performance/entries',
  PerformanceObserver: 'performance/observer',
  PerformanceObserverEntryList: 'performance/observer',
};
