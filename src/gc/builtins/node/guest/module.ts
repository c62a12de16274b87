import { invalidArgValue } from './errors';
import { refuseMembers, refuseProperties } from './refusals';
import { validateString } from './validation';

interface Urls {
  fileURLToPath(url: unknown): string;
}

/** All of Node's, those that are refused too. */
const builtinModules = require.intrinsic<() => string[]>('nodeModuleNames')();
const requireAt = require.intrinsic<(path: string) => unknown>('requireAt');

function isBuiltin(name: unknown): boolean {
  return typeof name === 'string' && builtinModules.includes(name.replace(/^node:/, ''));
}

export function getBuiltinModule(name: unknown): unknown {
  validateString(name, 'id');
  return isBuiltin(name) ? require(name) : undefined;
}

function createRequire(from: unknown): unknown {
  const text = `${from}`;
  const path = text.startsWith('file:') ? (require('node:url') as Urls).fileURLToPath(text) : text;
  if (!/^(?:[a-z]:)?[/\\]/i.test(path))
    throw invalidArgValue(
      'filename',
      from,
      'must be a file URL object, file URL string, or absolute path string',
    );
  return requireAt(path.replaceAll('\\', '/'));
}

const nodeModule = { builtinModules, createRequire, isBuiltin };
refuseMembers(nodeModule, 'module', [
  'Module',
  'SourceMap',
  'enableCompileCache',
  'findPackageJSON',
  'findSourceMap',
  'register',
  'registerHooks',
  'stripTypeScriptTypes',
  'syncBuiltinESMExports',
]);
refuseProperties(nodeModule, 'module', ['_cache', '_extensions', '_load', '_resolveFilename', 'prototype']);

export default nodeModule;
