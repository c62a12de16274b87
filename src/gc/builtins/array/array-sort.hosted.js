// A stable merge sort over runs that binary insertion has sorted. An array shorter than a run is compared in the
// same order as in Node, so even an inconsistent comparison gives Node's result.

function arraySort(compare) {
  $arrayCheckComparison(compare);
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  if (length < 2) return object;
  const sorted = $arraySortedElements(object, length, compare, true);
  let i = 0;
  for (; i < sorted.length; i++) object[i] = sorted[i];
  for (; i < length; i++) delete object[i];
  return object;
}

function arrayToSorted(compare) {
  $arrayCheckComparison(compare);
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  const result = $arrayCreate(length);
  $arrayCopyRange(result, 0, $arraySortedElements(object, length, compare, false), 0, length);
  return result;
}

function arrayCheckComparison(compare) {
  if (compare !== undefined && typeof compare !== 'function') {
    $throwError('TypeError', 'The comparison function must be either a function or undefined');
  }
}

function arrayCompareAsText(a, b) {
  const left = `${a}`;
  const right = `${b}`;
  return left < right ? -1 : right < left ? 1 : 0;
}

function arraySortedElements(object, length, compare, skipHoles) {
  let list = $newList();
  let count = 0;
  let undefineds = 0;
  for (let i = 0; i < length; i++) {
    if (skipHoles && !(i in object)) continue;
    const element = object[i];
    if (element === undefined) undefineds++;
    else $arrayPut(list, count++, element);
  }
  compare ??= arrayCompareAsText;
  let width = count < 64 ? 64 : 16;
  for (let start = 0; start < count; start += width) {
    $arraySortRun(list, start, start + width < count ? start + width : count, compare);
  }
  let spare = $newList();
  if (width < count) $arrayCopyRange(spare, 0, list, 0, count);
  for (; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = start + width < count ? start + width : count;
      $arrayMergeRuns(spare, list, start, middle, middle + width < count ? middle + width : count, compare);
    }
    const merged = spare;
    spare = list;
    list = merged;
  }
  for (; undefineds > 0; undefineds--) $arrayPut(list, count++, undefined);
  return list;
}

function arraySortRun(list, start, end, compare) {
  if (end - start < 2) return;
  const descending = compare(list[start + 1], list[start]) < 0;
  let next = start + 2;
  while (next < end && compare(list[next], list[next - 1]) < 0 === descending) next++;
  for (let low = start, high = next - 1; descending && low < high; low++, high--) {
    const element = list[low];
    list[low] = list[high];
    list[high] = element;
  }
  for (; next < end; next++) {
    const element = list[next];
    let low = start;
    for (let high = next; low < high;) {
      const middle = (low + high) >> 1;
      if (compare(element, list[middle]) < 0) high = middle;
      else low = middle + 1;
    }
    for (let i = next; i > low; i--) list[i] = list[i - 1];
    list[low] = element;
  }
}

function arrayMergeRuns(target, list, start, middle, end, compare) {
  let left = start;
  let right = middle;
  let next = start;
  if (middle < end && compare(list[middle], list[middle - 1]) < 0) {
    while (left < middle && right < end) {
      target[next++] = compare(list[right], list[left]) < 0 ? list[right++] : list[left++];
    }
  }
  while (left < middle) target[next++] = list[left++];
  while (right < end) target[next++] = list[right++];
}
