function copyProperties(target, source, ...excluded) {
  const keys = $ownPropertyKeys(source);
  nextKey: for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    for (let j = 0; j < excluded.length; j++) if ($toPropertyKey(excluded[j]) === key) continue nextKey;
    if ($hasEnumerableKey(source, key)) $createDataProperty(target, key, source[key]);
  }
  return target;
}
