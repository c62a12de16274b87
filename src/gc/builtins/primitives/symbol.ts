import { ContentField, Kind, SymbolField } from '../../heap/layout';
import { addEntry, Entry, findEntry } from '../../heap/tables';
import { NO_ADDRESS, Special, toAddress, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { contentOf, field, newObjectOfKind, newSymbol } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import { accessor, constant, defineClass, link, method, type Library } from '../../vm/realm/library';
import { WELL_KNOWN_SYMBOLS } from '../../vm/realm/registry';
import { fromText, isSymbol, keyText } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';

function construct(vm: Machine, args: Arguments): Value {
  if (args.newTarget !== Special.Undefined) throw typeError('Symbol is not a constructor');
  return newSymbol(vm, args.at(0) === Special.Undefined ? Special.Undefined : args.string(0));
}

export function registered(vm: Machine, description: Value): Value | undefined {
  const registry = vm.engineRoot(EngineRoot.SymbolRegistry);
  if (registry === Special.Undefined) return undefined;
  const entry = findEntry(vm.heap, contentOf(vm, registry), description);
  return entry === NO_ADDRESS ? undefined : vm.heap.words[entry + Entry.Value];
}

/** Whether it came from `Symbol.for`, and so can be had again after the script has let go of it. */
export function isRegistered(vm: Machine, symbol: Value): boolean {
  return registered(vm, field(vm, symbol, SymbolField.Description)) === symbol;
}

/** `description` is a flat string. */
export function symbolFor(vm: Machine, description: Value): Value {
  const known = registered(vm, description);
  if (known !== undefined) return known;
  if (vm.engineRoot(EngineRoot.SymbolRegistry) === Special.Undefined) {
    vm.setEngineRoot(EngineRoot.SymbolRegistry, newObjectOfKind(vm, Kind.Map, Special.Null));
  }
  const symbol = newSymbol(vm, description);
  const registry = toAddress(vm.engineRoot(EngineRoot.SymbolRegistry));
  addEntry(vm.heap, registry, ContentField.Content, Kind.Table, description, symbol);
  return symbol;
}

function keyFor(vm: Machine, args: Arguments): Value {
  const symbol = args.at(0);
  if (!isSymbol(vm, symbol)) throw typeError(`${describeValue(vm, symbol)} is not a symbol`);
  return isRegistered(vm, symbol) ? field(vm, symbol, SymbolField.Description) : Special.Undefined;
}

function thisSymbol(vm: Machine, { self }: Arguments, name: string): Value {
  const symbol = vm.heap.kindOfValue(self) === Kind.Wrapper ? contentOf(vm, self) : self;
  if (isSymbol(vm, symbol)) return symbol;
  throw typeError(`Symbol.prototype${name} requires that 'this' be a Symbol`);
}

export const symbolLibrary: Library = {
  globals: { Symbol: link('Symbol') },
  objects: defineClass('Symbol', {
    length: 0,
    native: construct,
    statics: {
      for: method(1, (vm, args) => symbolFor(vm, args.string(0))),
      keyFor: method(1, keyFor),
      ...Object.fromEntries(WELL_KNOWN_SYMBOLS.map((name) => [name, link(`Symbol.${name}`, Flag.None)])),
    },
    prototype: {
      toString: method(0, (vm, args) => fromText(vm, keyText(vm, thisSymbol(vm, args, '.toString')))),
      valueOf: method(0, (vm, args) => thisSymbol(vm, args, '.valueOf')),
      description: accessor((vm, args) =>
        field(vm, thisSymbol(vm, args, '.description'), SymbolField.Description),
      ),
      '@@toStringTag': constant('Symbol', Flag.Configurable),
      '@@toPrimitive': {
        ...method(1, (vm, args) => thisSymbol(vm, args, ' [ @@toPrimitive ]')),
        flags: Flag.Configurable,
      },
    },
  }),
};
