import { Kind } from '../../heap/layout';
import { fromBoolean, fromInt, isBoolean, Special, type Value } from '../../heap/values';
import { ScriptError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf, isArray } from '../../vm/objects/arrays';
import { newObjectOfKind } from '../../vm/objects/objects';
import { defineProperty, restrict } from '../../vm/objects/properties';
import { Flag, Trait } from '../../vm/objects/shapes';
import { accessor, constants, link, method } from '../../vm/realm/library';
import type { Library, Native } from '../../vm/realm/library';
import { fromText, isObject } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { symbolFor } from '../primitives/symbol';
import { COLOR_ALIASES, COLORS, inColor, SCRIPT_PALETTE, SCRIPT_STYLES, STYLES } from './colors';
import hosted from './format.hosted.js';
import { Inspector } from './inspector';
import { Message } from './message';
import { currentDefaults, INSPECT_DEFAULTS, optionOf, SCRIPT_DEFAULTS, withOptions } from './options';
import { CUSTOM_INSPECTION, Reader } from './reader';
import { formatResume, resumable, type Compose } from './resumable';
import { tableText } from './table';
import { durationText } from './text';

/** (value, options), or in the old form (value, showHidden, depth, colors). */
const inspect: Compose<string> = (vm, args, reader) => {
  let options = currentDefaults(vm, reader);
  ['showHidden', 'depth', 'colors'].forEach((name, index) => {
    const value = args.at(index + 1);
    if (index === 0 ? isBoolean(value) : value !== Special.Undefined) {
      options = { ...options, ...optionOf(vm, name, value) };
    }
  });
  return new Inspector(vm, reader, withOptions(vm, reader, options, args.at(1))).format(args.at(0));
};

const format: Compose<string> = (vm, args, reader) => new Message(vm, args, reader).text(0);

const formatWithOptions: Compose<string> = (vm, args, reader) => {
  requireOptions(vm, args.at(0), 'inspectOptions');
  return new Message(vm, args, reader, args.at(0)).text(1);
};

function requireOptions(vm: Machine, options: Value, name: string): void {
  if (isObject(vm, options) && (name === 'inspectOptions' || !isArray(vm, options))) return;
  const message = `The "${name}" argument must be of type object. Received ${describeValue(vm, options)}`;
  throw new ScriptError('TypeError', message, 'ERR_INVALID_ARG_TYPE');
}

const getDefaults: Native = (vm) => {
  const defaults = vm.realm.named(SCRIPT_DEFAULTS);
  vm.heap.inBootSpace(() => restrict(vm, defaults, Trait.NotExtensible));
  return defaults;
};

const getColors: Native = (vm) => {
  const palette = vm.realm.named(SCRIPT_PALETTE);
  const known = new Reader(vm).get(palette, 'colors');
  if (known !== Special.Undefined) return known;
  const colors = newObjectOfKind(vm, Kind.Object, Special.Null);
  for (const [name, codes] of COLORS) {
    defineProperty(vm, colors, vm.realm.key(name), arrayOf(vm, codes.map(fromInt)));
  }
  for (const [alias, name] of COLOR_ALIASES) {
    defineProperty(vm, colors, vm.realm.key(alias), new Reader(vm).get(colors, name), Flag.Hidden);
  }
  defineProperty(vm, palette, vm.realm.key('colors'), colors);
  return colors;
};

const setColors: Native = (vm, args) => {
  defineProperty(vm, vm.realm.named(SCRIPT_PALETTE), vm.realm.key('colors'), args.at(0));
  return Special.Undefined;
};

const LISTED_ACCESSOR = Flag.Accessor | Flag.Configurable | Flag.Enumerable;

/** Node's `util.inspect` and `util.format`, which `console` shares. */
export const formatLibrary: Library = {
  hosted,
  intrinsics: {
    formatResume,
    stylizeNoColor: (_vm, args) => args.at(0),
    stylizeWithColor: (vm, args) => fromText(vm, inColor(vm, args.text(0), args.text(1))),
    formatSorter: (vm) => vm.realm.named('Array.prototype.sort'),
    formatStringify: (vm, args) =>
      args.forward(vm.realm.named('JSON.stringify'), Special.Undefined, [args.at(0)]),
    formatIsCircularity: (vm, args) => {
      const message = isObject(vm, args.at(0)) ? new Reader(vm).text(args.at(0), 'message') : undefined;
      return fromBoolean(message?.startsWith('Converting circular structure') ?? false);
    },
    inspectDefaultsFor: (vm, args) => {
      requireOptions(vm, args.at(0), 'options');
      return getDefaults(vm, args);
    },
  },
  objects: {
    inspect: {
      function: { length: 2, native: resumable('inspect', inspect, fromText) },
      members: {
        custom: {
          ...accessor((vm) => symbolFor(vm, vm.atoms.intern(CUSTOM_INSPECTION))),
          flags: LISTED_ACCESSOR,
        },
        defaultOptions: accessor(getDefaults, 'inspectSetDefaults'),
        colors: { ...accessor(getColors, setColors), flags: LISTED_ACCESSOR },
        styles: link(SCRIPT_STYLES, Flag.Ordinary),
      },
    },
    [SCRIPT_DEFAULTS]: { members: constants(INSPECT_DEFAULTS, Flag.Writable | Flag.Enumerable) },
    [SCRIPT_STYLES]: { inherits: null, members: constants(STYLES, Flag.Ordinary) },
    [SCRIPT_PALETTE]: { inherits: null, members: {} },
    FormatNatives: {
      members: {
        format: method(0, resumable('FormatNatives.format', format, fromText)),
        formatWithOptions: method(
          1,
          resumable('FormatNatives.formatWithOptions', formatWithOptions, fromText),
        ),
        table: method(2, resumable('FormatNatives.table', tableText, fromText)),
        duration: method(1, (vm, args) => fromText(vm, durationText(args.number(0)))),
      },
    },
  },
};
