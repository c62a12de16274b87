import assert from 'node:assert/strict';
import { printed, run } from '../../run';

const IMPORT = "import util from 'node:util';\n";

describe("Node's util", () => {
  it('has the type tests that Node 20 still has', () => {
    const script = `${IMPORT}
      const names = Object.keys(util).filter((name) => /^is(?!Deep)/.test(name)).sort();
      for (const value of ['', null, [], new RangeError(), print])
        print(names.filter((name) => util[name](value)).join());`;
    assert.deepEqual(printed(script), [
      'isPrimitive,isString',
      'isNull,isNullOrUndefined,isPrimitive',
      'isArray,isObject',
      'isError,isObject',
      'isFunction',
    ]);
  });

  it('shows what a getter threw, as Node 20 does', () => {
    const script = `${IMPORT}print(util.inspect({ get a() { throw new Error('no'); } }, { getters: true }));`;
    assert.deepEqual(printed(script), ['{ a: [Getter: <Inspection threw (no)>] }']);
  });

  it('takes options and colours of the wrong types', () => {
    const script = `${IMPORT}
      const results = new Set();
      for (const value of [NaN, -1, 1e300, 'text', null, undefined, Symbol(), {}, () => {}, 1n]) {
        util.inspect.colors.yellow = util.inspect.styles.string = value;
        for (const name of [...Object.keys(util.inspect.defaultOptions), 'stylize'])
          results.add(typeof util.inspect([1, 'a', new Uint8Array(9), { b: 1, a: [] }], { [name]: value }));
      }
      print(...results);`;
    assert.deepEqual(printed(script), ['string']);
  });

  it('refuses by name what it lacks', () => {
    const [{ code, line, message }] = run(`${IMPORT}util.getCallSites();`).findings;
    assert.deepEqual([code, line, message], ['unsupported', 2, '`util.getCallSites` is not supported.']);
  });
});
