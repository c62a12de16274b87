// What Node has that lives in memory, and the file of `guest/` behind each.

/** The file's default export is the module. */
export const NODE_MODULES: Readonly<Record<string, string>> = {
  console: 'console/module',
  events: 'events/module',
  sys: 'util/module',
  util: 'util/module',
  'util/types': 'util/types',
};

/** The file exports the global under its own name. */
export const NODE_GLOBALS: Readonly<Record<string, string>> = {};
