import assert from 'node:assert/strict';
import { runScript } from '../../../../src/gc/execution/run';
import type { ModuleSource } from '../../../../src/gc/vm/modules/loader';
import { printed, run, runToCollection, runToEnd, sessionOf } from '../../run';

function runWithPackage(text: string, packageText: string) {
  const source: ModuleSource = {
    file: 'node_modules/p.js',
    text: packageText,
    format: 'commonjs',
    isPackage: true,
  };
  return runScript({ file: 'test.heap', text, load: () => source });
}

describe('code that a script compiles', () => {
  describe('is isolated', () => {
    const PROBE =
      '[this === globalThis, typeof require, typeof module, typeof process.mainModule, addressOf({}) > 0]';
    const compilers = [
      '({}).constructor.constructor',
      'print.constructor',
      'gc.constructor',
      'require.constructor',
      'process.nextTick.constructor',
      '(() => { try { JSON.parse("{"); } catch (error) { return error.constructor.constructor; } })()',
      '(() => { try { require("fs"); } catch (error) { return error.constructor.constructor; } })()',
      '(() => { try { Function("("); } catch (error) { return error.constructor.constructor; } })()',
      'new Proxy(() => {}, { apply: (target, self, list) => list.constructor.constructor })()',
    ];
    it('by whatever chain it gets the Function constructor', () => {
      for (const compiler of compilers) {
        const lines = printed(`const F = ${compiler}; print(F === Function, F("return ${PROBE}.join()")());`);
        assert.deepEqual(lines, ['true true,undefined,undefined,undefined,true'], compiler);
      }
    });

    it('in generators, async functions and eval', () => {
      const lines = printed(`
        print((function* () {}).constructor("yield ${PROBE}.join()")().next().value);
        print(await (async () => {}).constructor("return ${PROBE}.join()")());
        print((await (async function* () {}).constructor("yield ${PROBE}.join()")().next()).value);
        print((0, eval)("${PROBE}.join()"));`);
      assert.deepEqual(lines, Array(4).fill('true,undefined,undefined,undefined,true'));
    });

    it('from the intrinsics that self-hosted code calls', () => {
      const text = 'try { $isObject(1); } catch (error) { print(error.message); }';
      assert.deepEqual(
        printed(`Function("${text}")(); eval("${text}");`),
        Array(2).fill('$isObject is not defined'),
      );
    });

    it('from I/O', () => {
      for (const text of [
        'Function("fetch(1)")()',
        'await (0, eval)("import(`fs`)")',
        'eval("require(`fs`)")',
      ])
        assert.equal(run(text).findings.at(-1)?.code, 'unsupported', text);
    });

    it("from the host's globals and the next run's", () => {
      printed('(0, eval)("var leaked = 1; Object.prototype.leaked = 1");');
      assert.equal('leaked' in globalThis, false);
      assert.deepEqual(printed('print(typeof leaked);'), ['undefined']);
    });
  });

  describe('is bounded', () => {
    it('by the step limit while it runs', () => {
      const { findings } = run('\nFunction("for (;;);")();', { maxSteps: 1e6 });
      assert.deepEqual([findings[0].code, findings[0].line], ['limit', 2]);
    });

    it('by the step limit while it fails to compile', () => {
      const { findings } = run(
        'const text = "a;".repeat(1e4) + ")"; for (;;) try { Function(text); } catch {}',
        {
          maxSteps: 1e7,
        },
      );
      assert.equal(findings[0].code, 'limit');
    });

    it('by the depth of calls', () => {
      const text =
        'globalThis.again = "(0, eval)(again)"; try { eval(again); } catch (error) { print(error.name); }';
      assert.deepEqual(printed(text, { maxCallDepth: 200 }), ['RangeError']);
    });

    it('in the length and the nesting of one text', () => {
      for (const text of ['" ".repeat(2 ** 23)', '"[".repeat(1e5)']) {
        const { findings } = run(`\ntry { Function(${text}); } catch {}`);
        assert.deepEqual([findings[0].code, findings[0].line], ['limit', 2], text);
      }
    });

    it('in all, as it is never freed', function () {
      this.timeout(60_000);
      const text =
        'const comment = "//" + "x".repeat(2 ** 20);\nfor (let i = 0; ; i++) Function(`eval(); ${comment}${i}`);';
      const { findings } = run(text, { maxSteps: 0 });
      assert.deepEqual([findings[0].code, findings[0].line], ['limit', 2]);
      assert.match(findings[0].message, /`new Function` has reached the limit/);
    });

    it('and one text is compiled once', () => {
      const sizeAfter = (rounds: number) =>
        runToEnd(sessionOf(`for (let i = 0; i < ${rounds}; i++) Function("return 1")(), eval("i");`)).vm
          .program.length;
      assert.equal(sizeAfter(1000), sizeAfter(1));
    });
  });

  describe('is put down to the call that led there', () => {
    const ROUNDS =
      'const kept = [];\nfor (let i = 0; i < 8; i++) {\n  for (let j = 0; j < 20; j++) add(kept);\n  gc();\n}';
    const MAKE = 'new Function("list", "\\n\\n\\n\\n\\n\\nlist.push({})")';

    it('in a leak', () => {
      const { findings } = run(`const add = ${MAKE};\n${ROUNDS}`);
      assert.deepEqual(
        findings.map(({ code, file, line }) => [code, file, line]),
        [['growing-leak', 'test.heap', 4]],
      );
    });

    it("in a leak through a package's", () => {
      const { findings } = runWithPackage(
        `const add = require("p");\n${ROUNDS}`,
        `module.exports = ${MAKE};`,
      );
      assert.deepEqual(
        findings.map(({ code, file, line }) => [code, file, line]),
        [['growing-leak', 'test.heap', 4]],
      );
    });

    it('in an uncaught error, whose stack also has the call that compiled it', () => {
      const [{ code, line, related }] = run('const f = Function("\\n\\n\\nnull.x");\nf();').findings;
      assert.deepEqual([code, line, related.map((frame) => frame.line)], ['runtime-error', 2, [1, 2]]);
    });
  });

  it('counts as the package that compiled it, which may look for a feature', () => {
    const probe = 'Function("try { return Intl; } catch { return `caught`; }")';
    assert.equal(runWithPackage('print(require("p")());', `module.exports = ${probe};`).output, 'caught\n');
    assert.equal(run(`print(${probe}());`).output, '');
  });

  it('is compiled again, at the same cost, after going back to a checkpoint', () => {
    let output = '';
    const text = `
      const make = (n) => Function("return " + n);
      const first = make(1);
      gc();
      print(first(), make(1)(), make(2)(), eval("first")());`;
    const session = runToCollection(sessionOf(text, {}, (line) => void (output += line)));
    const restore = session.checkpoint();
    const end = () => [
      runToEnd(session).vm.steps,
      session.vm.program.length,
      session.vm.program.generated.size,
    ];
    const first = end();
    restore();
    assert.deepEqual(end(), first);
    assert.equal(output, '1 1 2 1\n'.repeat(2));
  });
});
