import { batch, computed, effect, signal, untracked } from '@preact/signals-core';

const [first, last] = [signal('Ada'), signal('Byron')];
const name = computed(() => `${first.value} ${last.value}`);
const dispose = effect(() => {
  console.log(name.value);
  return () =>
    console.log(
      'leaving',
      untracked(() => first.value),
    );
});
batch(() => {
  first.value = 'Augusta';
  last.value = 'King';
});
dispose();

const source = signal(0);
let sum = 0;
for (let i = 0; i < 500; i++) {
  const scaled = computed(() => source.value * i);
  const stop = effect(() => void (sum += scaled.value));
  source.value++;
  stop();
}
console.log(sum, JSON.stringify({ name }));

const loop = computed(() => loop.value);
try {
  loop.value;
} catch (error) {
  console.log(error.message);
}
