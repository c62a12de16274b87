import { Registry } from '../vm/realm/registry';
import { consoleLibrary } from './console/console';
import { coreLibraries } from './core-libraries';
import { dataLibraries } from './data-libraries';
import { formatLibrary } from './format/library';
import { heapLibrary } from './globals/heap-script';
import { nodeLibraries } from './node/libraries';
import { runtimeLibraries } from './runtime-libraries';

let registry: Registry | undefined;

export function standardLibrary(): Registry {
  return (registry ??= new Registry([
    ...coreLibraries,
    ...dataLibraries,
    ...runtimeLibraries,
    ...nodeLibraries,
    formatLibrary,
    consoleLibrary,
    heapLibrary,
  ]));
}
