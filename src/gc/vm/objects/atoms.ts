import type { Heap } from '../../heap/heap';
import { ElementsField, Kind } from '../../heap/layout';
import { newString, readString } from '../../heap/strings';
import { addEntry, Entry, findEntry } from '../../heap/tables';
import { NO_ADDRESS, Special, toAddress, type Address, type Value } from '../../heap/values';

/**
 * Strings that exist once, in the boot space: the program's constants and the names of built-ins. Two atoms are
 * equal only if they are the same word, so they can be the keys of shapes. The table of them is in the boot
 * space too, and the host's maps are only a cache of it.
 */
export class Atoms {
  private readonly holder: Address;
  private readonly byText = new Map<string, Value>();
  private readonly texts = new Map<Value, string>();

  constructor(private readonly heap: Heap) {
    this.holder = heap.inBootSpace(() => heap.allocate(Kind.Elements, ElementsField.First + 1));
    heap.words[this.holder + ElementsField.First] = Special.Undefined;
  }

  /** Only for a fixed set of texts, never for the script's data: an atom is never freed. */
  intern(text: string): Value {
    return this.byText.get(text) ?? this.heap.inBootSpace(() => this.create(text));
  }

  /** The atom that equals a flat string, or that string itself if there is none. */
  canonical(flat: Value): Value {
    const { heap } = this;
    if (!heap.isCollectable(flat)) return flat;
    const entry = findEntry(heap, heap.words[this.holder + ElementsField.First], flat);
    return entry === NO_ADDRESS ? flat : heap.words[entry + Entry.Key];
  }

  textOf(atom: Value): string {
    let text = this.texts.get(atom);
    if (text === undefined) {
      // Filling a cache must not show on the script's clock, or a replay would differ from the run.
      this.texts.set(atom, (text = this.heap.inBootSpace(() => readString(this.heap, atom))));
    }
    this.heap.work += text.length >> 4;
    return text;
  }

  /** After the boot space has been put back to another moment. */
  dropCache(): void {
    this.byText.clear();
    this.texts.clear();
  }

  private create(text: string): Value {
    const { heap, holder } = this;
    let atom = newString(heap, text);
    const entry = findEntry(heap, heap.words[holder + ElementsField.First], atom);
    if (entry === NO_ADDRESS) {
      addEntry(heap, holder, ElementsField.First, Kind.Table, atom, Special.Undefined);
    } else {
      heap.returnToBoot(toAddress(atom));
      atom = heap.words[entry + Entry.Key];
    }
    this.byText.set(text, atom);
    return atom;
  }
}
