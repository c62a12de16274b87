/** Puts something back as it was when its `checkpoint()` was called. It can be used any number of times. */
export type Restore = () => void;

export function restoreAll(...parts: readonly (Restore | undefined)[]): Restore {
  return () => {
    for (const restore of parts) restore?.();
  };
}

export function checkpointRange(array: Int32Array, from: number, to: number): Restore {
  const copy = array.slice(from, to);
  return () => array.set(copy, from);
}

/** For fields that hold numbers, flags or values that are never changed in place. */
export function checkpointFields<T extends object>(owner: T, fields: readonly (keyof T)[]): Restore {
  const saved = fields.map((field) => owner[field]);
  return () => fields.forEach((field, i) => (owner[field] = saved[i]));
}

export function checkpointList<T>(list: T[]): Restore {
  const copy = list.slice();
  return () => {
    list.length = copy.length;
    copy.forEach((item, i) => (list[i] = item));
  };
}

export function checkpointMap<K, V>(map: Map<K, V>): Restore {
  const copy = new Map(map);
  return () => {
    map.clear();
    copy.forEach((value, key) => map.set(key, value));
  };
}

export function checkpointSet<T>(set: Set<T>): Restore {
  const copy = [...set];
  return () => {
    set.clear();
    for (const item of copy) set.add(item);
  };
}
