import type { Kind } from '../../heap/layout';
import { fromInt, Special, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { ViewField } from '../../vm/objects/buffers';
import { adopt, field, newObjectOfKind, setField } from '../../vm/objects/objects';

/** The part of a buffer that a view shows. Without a length, it is all that the buffer has at any time. */
export interface Window {
  readonly buffer: Value;
  readonly offset: number;
  readonly length: number | undefined;
}

/** Not yet adopted. */
export function newView(
  vm: Machine,
  kind: Kind.TypedArray | Kind.DataView,
  prototype: Value,
  { buffer, offset, length }: Window,
): Value {
  const view = newObjectOfKind(vm, kind, prototype);
  setField(vm, view, ViewField.Buffer, buffer);
  setField(vm, view, ViewField.Offset, fromInt(offset));
  setField(vm, view, ViewField.Length, length === undefined ? Special.Undefined : fromInt(length));
  return view;
}

/** A buffer that was made with its typed array becomes a script object only when the script asks for it. */
export function exposeBuffer(vm: Machine, view: Value): Value {
  return adopt(vm, field(vm, view, ViewField.Buffer));
}
