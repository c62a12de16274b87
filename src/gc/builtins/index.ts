import { Registry } from '../vm/registry';
import { coreLibraries } from './core-libraries';
import { dataLibraries } from './data-libraries';
import { consoleLibrary } from './console';
import { runtimeLibraries } from './runtime-libraries';
import { heapLibrary } from './heap-script';

let registry: Registry | undefined;

export function standardLibrary(): Registry {
  return (registry ??= new Registry([
    ...coreLibraries,
    ...dataLibraries,
    ...runtimeLibraries,
    consoleLibrary,
    heapLibrary,
  ]));
}
