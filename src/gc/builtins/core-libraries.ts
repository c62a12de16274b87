import type { Library } from '../vm/realm/library';
import { binaryLibraries } from './binary';
import { collectionLibrary } from './collections/collections';
import { mapLibrary } from './collections/map';
import { setLibrary } from './collections/set';
import { weakMapLibrary } from './collections/weak-map';
import { weakRefLibrary } from './collections/weak-ref';
import { weakSetLibrary } from './collections/weak-set';
import { callSiteLibrary } from './error/call-sites';
import { errorLibrary } from './error/error';
import { functionLibrary } from './function/function';
import { globalLibrary } from './globals/global';
import { iteratorClassLibrary } from './iterator';
import { iterationLibrary } from './iterator/iteration';
import { iteratorLibrary } from './iterator/iterators';
import { lazyIteratorLibrary } from './iterator/lazy';
import { internalMethodLibrary } from './object/internal-methods';
import { objectLibrary } from './object/object';
import { objectPrototypeLibrary } from './object/object-prototype';
import { symbolLibrary } from './primitives/symbol';
import { proxyLibrary } from './reflection/proxy';
import { reflectLibrary } from './reflection/reflect';
import { classLibrary } from './syntax/classes';
import { operationLibrary } from './syntax/operations';
import { syntaxLibrary } from './syntax/syntax';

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
