// Only an array iterator ever needs these: its source's length or element may be behind a getter.

function stepArrayLike(iterator) {
  const source = $iteratorSource(iterator);
  const index = $claimIteratorIndex(iterator, source.length);
  if (index < 0) return $endOfIteration();
  if ($yieldsKeys(iterator)) return index;
  return $yieldsEntries(iterator) ? [index, source[index]] : source[index];
}

function arrayIteratorNext() {
  const value = $stepArrayLike(this);
  return $isEndOfIteration(value) ? { value: undefined, done: true } : { value, done: false };
}
