import { Kind, ObjectField } from '../../heap/layout';
import { Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { field, newObjectOfKind, setField } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import { constant, method, type Library, type Native } from '../../vm/realm/library';
import { describeValue } from '../../vm/values/describe';

const enum MatchesField {
  /** Undefined once the iterator is done. */
  Matcher = ObjectField.First,
  Text = ObjectField.First + 1,
  Global = ObjectField.First + 2,
  Unicode = ObjectField.First + 3,
}

const PROTOTYPE = 'RegExpStringIteratorPrototype';

/** Its arguments are the fields, in order. */
function newMatches(vm: Machine, args: Arguments): Value {
  const iterator = newObjectOfKind(vm, Kind.RegExpIterator, vm.realm.named(PROTOTYPE));
  for (let i = 0; i < args.count; i++) setField(vm, iterator, MatchesField.Matcher + i, args.at(i));
  return iterator;
}

function reader(offset: MatchesField): Native {
  return (vm, args) => {
    if (vm.heap.kindOfValue(args.at(0)) === Kind.RegExpIterator) return field(vm, args.at(0), offset);
    const name = '%RegExpStringIterator%.prototype.next';
    throw typeError(`Method ${name} called on incompatible receiver ${describeValue(vm, args.at(0))}`);
  };
}

function finishMatches(vm: Machine, args: Arguments): Value {
  setField(vm, args.at(0), MatchesField.Matcher, Special.Undefined);
  setField(vm, args.at(0), MatchesField.Text, Special.Undefined);
  return Special.Undefined;
}

/** What `matchAll` returns. */
export const regExpIteratorLibrary: Library = {
  objects: {
    [PROTOTYPE]: {
      inherits: 'IteratorPrototype',
      members: {
        next: method(0, 'regExpMatchesNext'),
        '@@toStringTag': constant('RegExp String Iterator', Flag.Configurable),
      },
    },
  },
  intrinsics: {
    regExpNewMatches: newMatches,
    regExpFinishMatches: finishMatches,
    regExpMatchesMatcher: reader(MatchesField.Matcher),
    regExpMatchesText: reader(MatchesField.Text),
    regExpMatchesAreGlobal: reader(MatchesField.Global),
    regExpMatchesAreUnicode: reader(MatchesField.Unicode),
  },
};
