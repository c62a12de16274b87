import assert from 'node:assert/strict';
import { check, ignoring } from '../execution/run/marked-program';

interface Subject {
  holder?: string;
  add?: string;
  copy: string;
  entry?: string;
}

/** `view` comes first, so it is the nearer to the root. */
const subject = ({ holder = '[]', add = 'this.state.list.push(entry);', copy }: Subject) => `
  export class Subject {
    view = [];
    state = { list: ${holder} };
    subscribe(entry) {
      ${add} // @add
    }
    next() {
      ${copy} // @copy
    }
  }`;

const rounds = (entry = '{ id: 3 * round + i }') => `
  const subject = new Subject();
  for (let round = 0; round < 7; round++) {
    for (let i = 0; i < 3; i++) subject.subscribe(${entry}); // @subscribe
    subject.next(); // @next
    gc();
  }`;

const own = (kind: Subject) => subject(kind) + rounds(kind.entry);
const packaged = (kind: Subject) => ({
  'main.mjs': `import { Subject } from 'lib';${rounds(kind.entry)}`,
  lib: subject(kind),
});

const SLICE = { copy: 'this.view = this.state.list.slice();' };
const SPREAD = 'this.state.list = [...this.state.list, entry];';
const FILTERED = { add: SPREAD, copy: 'this.state.list = this.state.list.filter((entry) => !entry.closed);' };

const KINDS: Record<string, Subject> = {
  'a slice': SLICE,
  'a spread': { copy: 'this.view = [...this.state.list];' },
  'a Set made of it': { copy: 'this.view = new Set(this.state.list);' },
  'a list made of a Set': {
    holder: 'new Set()',
    add: 'this.state.list.add(entry);',
    copy: 'this.view = Array.from(this.state.list);',
  },
  'a copy of a Map': {
    holder: 'new Map()',
    add: 'this.state.list.set(entry.id, entry);',
    copy: 'this.view = new Map(this.state.list);',
  },
  "a Map's sorted pairs": {
    holder: 'new Map()',
    add: 'this.state.list.set(entry.id, entry);',
    copy: 'this.view = [...this.state.list].sort((a, b) => b[0] - a[0]);',
  },
  'a sorted view': { copy: 'this.view = this.state.list.toSorted((a, b) => b.id - a.id);' },
  'a view that is filled again': { copy: 'this.view.length = 0; this.view.push(...this.state.list);' },
  'a copy made by a loop': {
    copy: 'this.view = []; for (const each of this.state.list) this.view.push(each);',
  },
  'a view of wrappers': { copy: 'this.view = this.state.list.map((entry) => ({ entry }));' },
  'a snapshot of a list that is sorted in place': {
    copy: 'this.view = this.state.list.sort((a, b) => b.id - a.id).slice();',
  },
  'a snapshot of a list that is copied on write': { ...SLICE, add: SPREAD },
  'a snapshot of numbers': { ...SLICE, entry: '3 * round + i' },
  'a snapshot of strings': { ...SLICE, entry: "'name ' + (3 * round + i)" },
  'a snapshot of strings that are copied on write': {
    ...SLICE,
    add: SPREAD,
    entry: "'name ' + (3 * round + i)",
  },
  'a snapshot of one function, many times': { ...SLICE, entry: 'Subject' },
  'a copy that takes the place of the list': { copy: 'this.state.list = this.state.list.slice();' },
  'a filter of a list that is copied on write': FILTERED,
};

describe('the blame for a collection that is copied', () => {
  for (const [name, kind] of Object.entries(KINDS)) {
    it(`is on the call that adds, not on ${name}`, () => {
      const blame = (program: Parameters<typeof check>[0]) =>
        check(program).leaks.map(({ at, stack, finding }) => [
          at,
          stack,
          finding.path.at(-1)?.replace('.', ''),
        ]);
      assert.deepEqual(blame(own(kind)), [['add', ['add', 'subscribe'], 'list']]);
      assert.deepEqual(blame(packaged(kind)), [['subscribe', ['add', 'subscribe'], 'list']]);
    });
  }

  it('is on the call that adds for an object that lingers, too', () => {
    const lingers = `
      const subject = new Subject();
      subject.subscribe({ id: 1 });
      let dialog = { id: 2 };
      subject.subscribe(dialog); // @subscribe
      subject.subscribe({ id: 3 });
      subject.next(); // @next
      expectFreed(dialog);
      dialog = null;
      gc();`;
    const blame = (program: Parameters<typeof check>[0]) =>
      check(program).leaks.map(({ at, stack }) => [at, stack]);
    for (const kind of [
      SLICE,
      KINDS['a spread'],
      KINDS['a copy of a Map'],
      KINDS['a sorted view'],
      FILTERED,
    ]) {
      assert.deepEqual(blame(subject(kind) + lingers), [['add', ['add', 'subscribe']]], kind.copy);
      const files = { 'main.mjs': `import { Subject } from 'lib';${lingers}`, lib: subject(kind) };
      assert.deepEqual(blame(files), [['subscribe', ['add', 'subscribe']]], kind.copy);
      assert.deepEqual(blame(ignoring(subject(kind), 'copy') + lingers), [], kind.copy);
    }
  });

  it('is on the call whose entries stay, though another adds later', () => {
    const lib = `export class Emitter {
      list = [];
      on(listener) {
        this.list.push({ listener }); // @on
      }
      once(listener) {
        this.list.push({ listener, isOnce: true });
      }
      emit() {
        const rest = [];
        for (const entry of this.list) if (!entry.isOnce) rest.push(entry);
        this.list = rest;
      }
    }`;
    const main = `
      const socket = new Emitter();
      for (let round = 0; round < 7; round++) {
        socket.on(() => round); // @join
        socket.once(() => round);
        socket.emit();
        gc();
      }`;
    const blame = (program: Parameters<typeof check>[0]) =>
      check(program).leaks.map(({ at, stack }) => [at, stack]);
    assert.deepEqual(blame(lib + main), [['on', ['on', 'join']]]);
    assert.deepEqual(blame({ 'main.mjs': `import { Emitter } from 'lib';${main}`, lib }), [
      ['join', ['on', 'join']],
    ]);
  });

  it('is on the call that adds to immutable state', () => {
    for (const rest of ['...state, ', '']) {
      const { leaks } = check(`
        const added = (state, user) => ({ ${rest}users: [...state.users, user] }); // @add
        const pruned = (state) => ({ ${rest}users: state.users.filter((user) => !user.isGone) });
        let state = { users: [] };
        for (let round = 0; round < 7; round++) {
          state = added(state, { isGone: true });
          state = added(state, { round }); // @stays
          state = pruned(state);
          gc();
        }`);
      assert.deepEqual(
        leaks.map(({ at, stack }) => [at, stack]),
        [['add', ['add', 'stays']]],
      );
    }
  });

  it('is on each list that one copy joins', () => {
    const { leaks } = check(`
      let all = [];
      const lists = { early: [], late: [] };
      for (let round = 0; round < 7; round++) {
        lists.early.push({ round }); // @early
        lists.late.push({ round }); // @late
        all = [...lists.early, ...lists.late];
        gc();
      }`);
    assert.deepEqual(
      leaks.map(({ at }) => at),
      ['early', 'late'],
    );
  });

  it('stays with a list that gathers the same numbers by itself', () => {
    const { leaks } = check(`
      let ids = [];
      const users = new Map();
      for (let round = 0; round < 7; round++) {
        ids = [...ids, round]; // @ids
        users.set(round, {}); // @users
        gc();
      }`);
    assert.deepEqual(
      leaks.map(({ at }) => at),
      ['ids', 'users'],
    );
  });

  it('stays with a list that outgrows the other one', () => {
    const { leaks } = check(
      `let archive = [];
      const state = { recent: [] };
      for (let round = 0; round < 7; round++) {
        const entry = { round };
        if (state.recent.push(entry) > 10) state.recent.shift();
        archive = [...archive, entry]; // @archive
        gc();
      }`,
      { extraRounds: 60 },
    );
    assert.deepEqual(
      leaks.map(({ at }) => at),
      ['archive'],
    );
  });

  it('can still be suppressed where the copy is made', () => {
    for (const kind of [KINDS['a spread'], FILTERED]) {
      assert.deepEqual(
        check(ignoring(own(kind), 'copy')).leaks.map(({ at }) => at),
        [],
      );
      const files = packaged(kind);
      assert.deepEqual(
        check({ ...files, 'main.mjs': ignoring(files['main.mjs'], 'next') }).leaks.map(({ at }) => at),
        [],
      );
    }
  });
});
