import { Kind } from '../../heap/layout';
import { isString, stringLength } from '../../heap/strings';
import type { Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { arrayLength, hasElements, isArray } from '../../vm/objects/arrays';
import { contentOf } from '../../vm/objects/objects';
import { findProperty, type Property } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { elementTypeOf, typedArrayLength } from '../../vm/objects/typed-arrays';
import { indexOfKey, isCallable, toText, typeOf } from '../../vm/values/conversions';
import { timeOfDate } from '../date';
import { INVALID_DATE } from '../date/text';
import { regExpText } from '../regexp/objects';
import { bufferEntries, dataViewEntries, typedArrayEntries, typedArrayFacts } from './binary';
import { arrayEntries, collectionEntries, collectionSize, iteratorEntries } from './contents';
import { iteratorTitle, promiseEntry, timerEntries, type Nested } from './contents';
import type { Reader } from './reader';
import { errorTitle, functionTitle, typeTitle, valueTitle, wrapperTitle, type Identity } from './titles';

/** How one object is to be shown, before anything inside it has been looked at. */
export interface Presentation {
  /** Its name when it is too deep to show. */
  readonly builtin: string;
  /** Shown instead of that name, if there is one. */
  readonly brief?: string;
  /** Text before the brackets, which is shown alone if there are no properties. */
  readonly lead?: string;
  /** The style of `brief`, and of `lead` when it is shown alone. */
  readonly style?: string;
  /** Stands before the brackets. */
  readonly title?: string;
  readonly isList?: boolean;
  /** Left out if there are none. */
  readonly contents?: (show: Nested) => string[];
  readonly properties: readonly Property[];
}

export interface InspectedObject {
  readonly object: Value;
  readonly identity: Identity;
  readonly properties: readonly Property[];
  readonly showHidden: boolean;
  primitive(value: Value): string;
}

export function presentationOf(vm: Machine, reader: Reader, subject: InspectedObject): Presentation {
  const { object, identity, properties } = subject;
  const kind = vm.heap.kindOfValue(object);
  const titled = (builtin: string, contents?: Presentation['contents'], size?: number): Presentation => {
    return { builtin, title: typeTitle(identity, builtin, size), contents, properties };
  };
  if (hasElements(kind)) return listPresentation(vm, subject);
  if (isCallable(vm, object))
    return { builtin: 'Function', lead: functionTitle(vm, object, identity), style: 'special', properties };
  if (kind === Kind.Error || reader.inherits(object, vm.realm.named('Error.prototype'))) {
    return errorPresentation(vm, reader, subject);
  }
  switch (kind) {
    case Kind.Map:
    case Kind.Set: {
      const size = collectionSize(vm, object);
      const contents = size ? (show: Nested) => collectionEntries(vm, object, show) : undefined;
      return titled(kind === Kind.Map ? 'Map' : 'Set', contents, size);
    }
    case Kind.WeakMap:
    case Kind.WeakSet:
      return titled(kind === Kind.WeakMap ? 'WeakMap' : 'WeakSet', (show) => [
        show.paint('<items unknown>', 'special'),
      ]);
    case Kind.WeakRef:
      return titled('WeakRef');
    case Kind.RegExp: {
      const lead = valueTitle(identity, 'RegExp', regExpText(vm, object));
      return { builtin: 'RegExp', lead, brief: lead, style: 'regexp', properties };
    }
    case Kind.Date: {
      const time = timeOfDate(vm, object);
      const text = Number.isNaN(time) ? INVALID_DATE : new Date(time).toISOString();
      return { builtin: 'Date', lead: valueTitle(identity, 'Date', text), style: 'date', properties };
    }
    case Kind.ArrayBuffer:
      return titled('ArrayBuffer', (show) => bufferEntries(vm, object, show));
    case Kind.DataView:
      return titled('DataView', (show) => dataViewEntries(vm, object, show));
    case Kind.TypedArray: {
      const length = typedArrayLength(vm, object);
      const entries = (show: Nested): string[] =>
        typedArrayEntries(vm, object, show).concat(
          subject.showHidden ? typedArrayFacts(vm, object, show) : [],
        );
      const contents = length || subject.showHidden ? entries : undefined;
      return { ...titled(elementTypeOf(vm, object).name, contents, length), isList: true };
    }
    case Kind.Promise:
      return titled('Promise', (show) => [promiseEntry(vm, object, show)]);
    case Kind.Timer:
      return titled('Timeout', (show) => timerEntries(vm, object, show));
    case Kind.Namespace:
      return { ...titled('Module', () => []), brief: typeTitle(identity, 'Object') };
    case Kind.Wrapper:
      return wrapperPresentation(vm, subject);
    case Kind.Iterator: {
      const title = iteratorTitle(vm, object);
      return title
        ? { ...titled('Object', (show) => iteratorEntries(vm, object, show)), title }
        : titled('Object');
    }
    default:
      return identity.className === 'Object' && !identity.tag
        ? { builtin: 'Object', properties }
        : titled('Object');
  }
}

function listPresentation(vm: Machine, { object, identity, properties }: InspectedObject): Presentation {
  const length = arrayLength(vm, object);
  const indexed = properties.filter(({ key }) => indexOfKey(vm, key) >= 0);
  const contents = length ? (show: Nested) => arrayEntries(vm, object, indexed, show) : undefined;
  const named = properties.slice(indexed.length);
  if (isArray(vm, object)) {
    const title = identity.className === 'Array' && !identity.tag ? '' : typeTitle(identity, 'Array', length);
    return { builtin: 'Array', title, isList: true, contents, properties: named };
  }
  const numbered = (show: Nested): string[] =>
    arrayEntries(vm, object, indexed, { ...show, maxItems: Infinity }).map(
      (text, i) => `${show.paint(`'${i}'`, 'string')}: ${text}`,
    );
  return { builtin: 'Object', title: '[Arguments]', contents: contents && numbered, properties: named };
}

function wrapperPresentation(
  vm: Machine,
  { object, identity, properties, primitive }: InspectedObject,
): Presentation {
  const content = contentOf(vm, object);
  const type = typeOf(vm, content).replace(/^.|(?<=^big)i/g, (initial) => initial.toUpperCase());
  const characters = isString(vm.heap, content) ? stringLength(vm.heap, content) : 0;
  return {
    builtin: type,
    style: type.toLowerCase(),
    lead: wrapperTitle(identity, type, primitive(content)),
    properties: properties.filter(({ key }) => indexOfKey(vm, key) < 0 || indexOfKey(vm, key) >= characters),
  };
}

function errorPresentation(vm: Machine, reader: Reader, subject: InspectedObject): Presentation {
  const { object, identity, showHidden } = subject;
  const name = reader.text(object, 'name') ?? identity.className ?? 'Error';
  const message = reader.text(object, 'message') ?? '';
  const stack = reader.text(object, 'stack') || [name, message].filter(Boolean).join(': ');
  const inHeadline = ['name', 'message', 'stack'].map((key) => vm.realm.key(key));
  const repeats = ({ key, value }: Property): boolean =>
    inHeadline.includes(key) && isString(vm.heap, value) && stack.includes(toText(vm, value));
  const properties = subject.properties.filter((property) => showHidden || !repeats(property));
  for (const key of ['cause', 'errors']) {
    const property = findProperty(vm, object, vm.realm.key(key));
    if (!property || properties.some((shown) => shown.key === property.key)) continue;
    if (key === 'errors' && !isArray(vm, property.value)) continue;
    const inherited = property.holder !== object;
    properties.push(inherited ? { ...property, flags: property.flags & ~Flag.Enumerable } : property);
  }
  return { builtin: 'Error', lead: errorTitle(identity, stack, name, message), properties };
}
