import { Registry } from '../vm/realm/registry';
import { coreLibraries } from './core-libraries';
import { dataLibraries } from './data-libraries';
import { consoleLibrary } from './console/console';
import { formatLibrary } from './format/library';
import { nodeLibraries } from './node/libraries';
import { runtimeLibraries } from './runtime-libraries';
import { heapLibrary } from './globals/heap-script';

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
