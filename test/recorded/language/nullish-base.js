// A compound assignment finds that its object is missing before it converts the key.
const key = { toString: () => (console.log('converted'), 'count') };
for (const base of [null, undefined]) {
  for (const update of [() => (base[key] += 1), () => base[key]++, () => (base[key] ??= 1)]) {
    try {
      update();
    } catch (error) {
      console.log(error.name);
    }
  }
}
const counter = { count: 1 };
console.log((counter[key] ??= 5));
