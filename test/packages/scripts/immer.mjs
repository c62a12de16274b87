import { applyPatches, enableMapSet, enablePatches, produce, produceWithPatches } from 'immer';

enableMapSet();
enablePatches();

const base = {
  users: new Map([[1, { name: 'Ada', roles: new Set(['admin']) }]]),
  log: [],
  settings: { dark: false },
};
const [next, patches, undo] = produceWithPatches(base, (draft) => {
  draft.users.get(1).roles.add('author');
  draft.log.push('promoted');
});
console.log(next.users.get(1), next.settings === base.settings, Object.isFrozen(next.log));
console.log(JSON.stringify(patches), applyPatches(next, undo).log);

let state = next;
for (let i = 0; i < 150; i++) {
  state = produce(state, (draft) => {
    draft.log.push({ i });
    if (draft.log.length > 3) draft.log.shift();
    delete draft.settings.dark;
  });
}
console.log(state.log, state.settings);
try {
  state.log.push('outside a recipe');
} catch (error) {
  console.log(error.name);
}
