import type { Library } from '../vm/realm/library';
import { binaryLibraries } from './binary';
import { callSiteLibrary } from './error/call-sites';
import { classLibrary } from './syntax/classes';
import { collectionLibrary } from './collections/collections';
import { errorLibrary } from './error/error';
import { functionLibrary } from './function/function';
import { globalLibrary } from './globals/global';
import { internalMethodLibrary } from './object/internal-methods';
import { iterationLibrary } from './iterator/iteration';
import { iteratorClassLibrary } from './iterator';
import { lazyIteratorLibrary } from './iterator/lazy';
import { iteratorLibrary } from './iterator/iterators';
import { mapLibrary } from './collections/map';
import { objectLibrary } from './object/object';
import { objectPrototypeLibrary } from './object/object-prototype';
import { operationLibrary } from './syntax/operations';
import { proxyLibrary } from './reflection/proxy';
import { reflectLibrary } from './reflection/reflect';
import { setLibrary } from './collections/set';
import { symbolLibrary } from './primitives/symbol';
import { syntaxLibrary } from './syntax/syntax';
import { weakMapLibrary } from './collections/weak-map';
import { weakRefLibrary } from './collections/weak-ref';
import { weakSetLibrary } from './collections/weak-set';

/** What the language itself rests on, and the collections. */
export const coreLibraries: Library[] = [
  globalLibrary,
  operationLibrary,
  internalMethodLibrary,
  syntaxLibrary,
  classLibrary,
  iterationLibrary,
  iteratorLibrary,
  iteratorClassLibrary,
  lazyIteratorLibrary,
  objectLibrary,
  objectPrototypeLibrary,
  functionLibrary,
  symbolLibrary,
  errorLibrary,
  callSiteLibrary,
  collectionLibrary,
  mapLibrary,
  setLibrary,
  weakMapLibrary,
  weakSetLibrary,
  weakRefLibrary,
  proxyLibrary,
  reflectLibrary,
  ...binaryLibraries,
];
