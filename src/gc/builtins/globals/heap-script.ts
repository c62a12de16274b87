import { Kind, KIND_NAMES } from '../../heap/layout';
import { readString } from '../../heap/strings';
import { fromInt, isReference, Special, toAddress, WORD_BYTES, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { Pause } from '../../vm/interpreter/pause';
import { Halt, typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { noteViewLetGo } from '../../vm/objects/buffers';
import { adopt, newPair } from '../../vm/objects/objects';
import { method, type Library } from '../../vm/realm/library';
import { fromNumber, isObject, isSymbol } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';

const MAX_LABEL_LENGTH = 200;
/** Labels and expectations are kept outside the heap, where its limit does not reach. */
const MAX_TAGS = 1_000_000;
const TAG_COST = 40;

function gc(vm: Machine): Value {
  vm.pause = Pause.Collect;
  return fromInt(0);
}

function liveObjects(vm: Machine): Value {
  vm.awaitSafepoint();
  return fromInt(vm.heap.scriptObjects);
}

function pair(vm: Machine, args: Arguments): Value {
  return adopt(
    vm,
    newPair(vm, args.count > 0 ? args.at(0) : Special.Null, args.count > 1 ? args.at(1) : Special.Null),
  );
}

function label(vm: Machine, args: Arguments): Value {
  const subject = args.at(0);
  if (args.at(1) === Special.Undefined) throw typeError('label needs a name, as in label(x, "A")');
  const name = readString(vm.heap, args.string(1), MAX_LABEL_LENGTH);
  const { labels } = vm.heap.instruments;
  vm.heap.work += TAG_COST;
  if (!isObject(vm, subject) && !isSymbol(vm, subject)) return subject;
  // A leak of labelled objects is better run to its end, and explained, than stopped here.
  if (labels.size < MAX_TAGS || labels.has(toAddress(subject))) labels.set(toAddress(subject), name);
  return subject;
}

function expectFreed(vm: Machine, args: Arguments): Value {
  const subject = args.at(0);
  if (!isObject(vm, subject))
    throw typeError(`expectFreed needs an object, but was given ${describeValue(vm, subject)}`);
  if (!vm.heap.isCollectable(subject))
    throw typeError('expectFreed was given a built-in, which is never freed');
  if (vm.heap.instruments.expectations.size >= MAX_TAGS)
    throw new Halt('limit', 'expectFreed is waiting on 1,000,000 objects. Call gc() to check them first.');
  vm.heap.work += TAG_COST;
  vm.heap.instruments.expectations.set(toAddress(subject), vm.site);
  noteViewLetGo(vm, subject, vm.site);
  return Special.Undefined;
}

function addressOf(vm: Machine, args: Arguments): Value {
  const subject = args.at(0);
  if (!isReference(subject))
    throw typeError(`${describeValue(vm, subject)} is not in the heap, so it has no address`);
  return fromNumber(vm, vm.heap.byteAddress(toAddress(subject)));
}

/** Labels come from the script, so anything that could break or reorder a row is escaped. */
function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function dumpHeap(vm: Machine): Value {
  vm.awaitSafepoint();
  const { heap } = vm;
  const row = (address: string, size: string, kind: string, name: string, mark: string): string =>
    `${address.padStart(8)} ${size.padStart(7)}  ${kind.padEnd(10)} ${name.padEnd(12)} ${mark}\n`;
  heap.allocator.seal();
  let text = row('address', 'size', 'kind', 'label', 'mark');
  for (let block = heap.start; block < heap.top; block += heap.sizeOf(block)) {
    const kind = heap.kindOf(block);
    const name = printable(heap.instruments.labels.get(block) ?? '-');
    const mark = kind === Kind.Free ? '-' : heap.marks.has(block) ? 'marked' : 'unmarked';
    text += row(
      String(heap.byteAddress(block)),
      String(heap.sizeOf(block) * WORD_BYTES),
      KIND_NAMES[kind],
      name,
      mark,
    );
    if (text.length < 65_536) continue;
    vm.host.write(text);
    text = '';
  }
  vm.host.write(text);
  return Special.Undefined;
}

/** The built-ins that JavaScript does not have. */
export const heapLibrary: Library = {
  globals: {
    gc: method(0, gc),
    liveObjects: method(0, liveObjects),
    pair: method(2, pair),
    label: method(2, label),
    expectFreed: method(1, expectFreed),
    addressOf: method(1, addressOf),
    dumpHeap: method(0, dumpHeap),
  },
};
