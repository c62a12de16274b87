import type { Library } from '../vm/library';
import { binaryLibraries } from './binary';
import { callSiteLibrary } from './call-sites';
import { classLibrary } from './classes';
import { collectionLibrary } from './collections';
import { errorLibrary } from './error';
import { functionLibrary } from './function';
import { globalLibrary } from './global';
import { internalMethodLibrary } from './internal-methods';
import { iterationLibrary } from './iteration';
import { iteratorClassLibrary } from './iterator';
import { lazyIteratorLibrary } from './iterator/lazy';
import { iteratorLibrary } from './iterators';
import { mapLibrary } from './map';
import { objectLibrary } from './object';
import { objectPrototypeLibrary } from './object-prototype';
import { operationLibrary } from './operations';
import { proxyLibrary } from './proxy';
import { reflectLibrary } from './reflect';
import { setLibrary } from './set';
import { symbolLibrary } from './symbol';
import { syntaxLibrary } from './syntax';
import { weakMapLibrary } from './weak-map';
import { weakRefLibrary } from './weak-ref';
import { weakSetLibrary } from './weak-set';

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
