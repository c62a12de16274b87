import assert from 'node:assert/strict';
import { EntryList } from '../../../src/extension/entries/entry-list';

describe('the list of entry scripts', () => {
  let list: EntryList;
  const run = (script: string, ...modules: string[]) => {
    list.choose(script);
    list.noteLoaded(script, modules, true);
  };
  beforeEach(() => void (list = new EntryList()));

  it('gives the entry that the user ran last first, whichever was checked last', () => {
    run('a', 'store');
    run('b', 'store');
    list.noteLoaded('a', ['store'], true);
    list.noteLoaded('saved', ['store'], true);
    assert.deepEqual(list.scriptsOf('store'), ['b', 'a', 'saved']);
    run('a', 'store');
    assert.deepEqual([list.scriptsOf('store'), list.scriptsOf('other')], [['a', 'b', 'saved'], []]);
  });

  it('prefers the importer to a module that was run while nothing was known to load it', () => {
    run('main');
    run('store');
    list.noteLoaded('main', ['store'], true);
    assert.deepEqual(list.scriptsOf('store'), ['main', 'store']);
  });

  it('lets a module stand alone until the user runs its importer again', () => {
    run('main', 'store');
    run('store');
    list.noteLoaded('main', ['store'], true);
    assert.deepEqual(list.scriptsOf('store'), ['store', 'main']);
    run('main', 'store');
    assert.deepEqual(list.scriptsOf('store'), ['main', 'store']);
  });

  it('keeps the modules that a failed run did not reach, and drops those that a whole run did not load', () => {
    run('main', 'emitter', 'store');
    list.noteLoaded('main', ['emitter'], false);
    assert.deepEqual(list.scriptsOf('store'), ['main']);
    list.noteLoaded('main', ['emitter'], true);
    assert.deepEqual(list.scriptsOf('store'), []);
  });

  it('follows a renamed file or folder, and no other whose name starts alike', () => {
    run('app/main', 'app/store', 'apple');
    assert.deepEqual([list.scriptsUsing('app/store'), list.scriptsUsing('ap')], [['app/main'], []]);
    list.rename('app', 'src');
    list.rename('src/main', 'src/index');
    assert.deepEqual([...list.modulesOf('src/index')], ['src/store', 'apple']);
    list.remove('src');
    assert.deepEqual(list.scriptsOf('apple'), []);
  });

  it('saves only the files that the user ran, without their packages', () => {
    run('file:///main', 'file:///store', 'file:///node_modules/a/index.js');
    run('untitled:Untitled-1', 'file:///store');
    list.noteLoaded('file:///saved', ['file:///store'], true);
    const restored = new EntryList(JSON.parse(JSON.stringify(list.saved)));
    assert.deepEqual(restored.scriptsOf('file:///store'), ['file:///main']);
    assert.deepEqual([...restored.modulesOf('file:///main')], ['file:///store']);
    assert.ok(restored.isChosen('file:///main'));
  });
});
