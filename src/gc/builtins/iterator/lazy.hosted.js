// A step gives a helper's next value, or the end of iteration. An iterator that throws is not closed, but one
// whose values make the callback throw is.

function iteratorMap(callback) {
  $checkIteratorCall(this, callback, 'map');
  return $newIteratorHelper(this, this.next, stepMap, callback, 0);
}

function stepMap(helper) {
  const value = $stepHelperSource(helper);
  return $isEndOfIteration(value) ? value : $callHelperBack(helper, value);
}

function iteratorFilter(callback) {
  $checkIteratorCall(this, callback, 'filter');
  return $newIteratorHelper(this, this.next, stepFilter, callback, 0);
}

function stepFilter(helper) {
  for (;;) {
    const value = $stepHelperSource(helper);
    if ($isEndOfIteration(value) || $callHelperBack(helper, value)) return value;
  }
}

function iteratorTake(limit) {
  const count = $iteratorLimit(this, limit, 'Iterator.prototype.take');
  return $newIteratorHelper(this, this.next, stepTake, undefined, count);
}

function stepTake(helper) {
  if ($addToHelperCount(helper, -1) > 0) return $stepHelperSource(helper);
  $closeIteration({ iterator: $helperSource(helper), done: false });
  return $endOfIteration();
}

function iteratorDrop(limit) {
  const count = $iteratorLimit(this, limit, 'Iterator.prototype.drop');
  return $newIteratorHelper(this, this.next, stepDrop, undefined, count);
}

function stepDrop(helper) {
  for (; $helperCount(helper) > 0; $addToHelperCount(helper, -1)) {
    const skipped = $stepDirectly($helperSource(helper), $helperSourceNext(helper), true);
    if ($isEndOfIteration(skipped)) return skipped;
  }
  return $stepHelperSource(helper);
}

function iteratorLimit(iterator, limit, method) {
  $requireObjectFor(iterator, method);
  let number = NaN;
  try {
    number = +limit;
  } finally {
    if (!(number > -1)) $abortIteration({ iterator, done: false });
  }
  if (number > -1) return $arrayToInteger(number);
  $throwError('RangeError', `${$describe(limit)} must be positive`);
}

function iteratorFlatMap(callback) {
  $checkIteratorCall(this, callback, 'flatMap');
  return $newIteratorHelper(this, this.next, stepFlatMap, callback, 0);
}

function stepFlatMap(helper) {
  for (;;) {
    let mapped;
    const startsInner = $helperInner(helper) === undefined;
    if (startsInner) mapped = $stepMap(helper);
    if ($isEndOfIteration(mapped)) return mapped;
    let hasThrown = true;
    try {
      if (startsInner) {
        const inner = $flattenableIterator($requireObjectFor(mapped, 'Iterator.prototype.flatMap'));
        $setHelperInner(helper, inner, inner.next);
      }
      const value = $stepDirectly($helperInner(helper), $helperInnerNext(helper));
      hasThrown = false;
      if (!$isEndOfIteration(value)) return value;
    } finally {
      if (hasThrown) $abortIteration({ iterator: $helperSource(helper), done: false });
    }
    $setHelperInner(helper, undefined, undefined);
  }
}

function stepDirectly(iterator, next, skipsValue) {
  if (typeof next !== 'function') $requireMethod(next);
  const result = $requireResult($call(next, iterator));
  if (result.done) return $endOfIteration();
  return skipsValue ? undefined : result.value;
}

function stepHelperSource(helper) {
  return $stepDirectly($helperSource(helper), $helperSourceNext(helper));
}

function callHelperBack(helper, value) {
  let hasReturned = false;
  try {
    const result = $call($helperCallback(helper), undefined, value, $addToHelperCount(helper, 1));
    hasReturned = true;
    return result;
  } finally {
    if (!hasReturned) $abortIteration({ iterator: $helperSource(helper), done: false });
  }
}

function helperNext() {
  let value = $endOfIteration();
  if ($enterHelper(this, 'next')) {
    try {
      value = $call($helperStep(this), undefined, this);
    } finally {
      $leaveHelper(this, value);
    }
  }
  return $isEndOfIteration(value) ? { value: undefined, done: true } : { value, done: false };
}

function helperReturn() {
  const isUnstarted = $isHelperUnstarted(this, 'return');
  if (!$enterHelper(this, 'return')) return { value: undefined, done: true };
  const source = { iterator: $helperSource(this), done: false };
  const inner = $helperInner(this);
  // As with a generator, one that has not started ends without running.
  if (isUnstarted) $leaveHelper(this, $endOfIteration());
  try {
    if (inner !== undefined) $closeIteration({ iterator: inner, done: false });
    $closeIteration(source);
  } finally {
    // If closing the inner one threw, the source is still open.
    $abortIteration(source);
    $leaveHelper(this, $endOfIteration());
  }
  return { value: undefined, done: true };
}

function iteratorWrapperNext() {
  $requireIteratorWrapper(this, 'next');
  return $call($requireMethod($helperSourceNext(this)), $helperSource(this));
}

function iteratorWrapperReturn() {
  const iterator = $helperSource($requireIteratorWrapper(this, 'return'));
  const close = iterator.return;
  if (close === undefined || close === null) return { value: undefined, done: true };
  return $call($requireMethod(close), iterator);
}
