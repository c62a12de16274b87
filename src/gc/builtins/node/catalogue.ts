// What Node has that lives in memory, and the file of `guest/` behind each.

/** The file's default export is the module. */
export const NODE_MODULES: Readonly<Record<string, string>> = {
  assert: 'assert/module',
  'assert/strict': 'assert/strict',
  console: 'console/module',
  events: 'events/module',
  path: 'path/module',
  'path/posix': 'path/posix',
  'path/win32': 'path/win32',
  querystring: 'querystring',
  sys: 'util/module',
  util: 'util/module',
  'util/types': 'util/types',
};

/** The file exports the global under its own name. */
export const NODE_GLOBALS: Readonly<Record<string, string>> = {};
