import assert from 'node:assert/strict';
import { useSession } from '../dap/session';
import { useCli } from './spawn-cli';

const NASTY = '\x1b[2J\x9b\u202e\u200f\u2028\r\nforged';
const RAW = /(?!\n)[\p{Cc}\p{Zl}\p{Bidi_Control}]|^forged/mu;

/** It prints nothing itself, and has the text in a label, a key, a symbol, a type, a function and an error. */
const SCRIPT = `const text = ${JSON.stringify(NASTY)};
const { [text]: Type } = { [text]: class {} };
let ring = label(pair(), text);
ring.left = ring;
ring = null;
const kept = { [text]: { [Symbol(text)]: new Map([[text, new Type()]]) }, tagged: label({}, text) };
expectFreed(Object.getOwnPropertySymbols(kept[text]).map((key) => kept[text][key].get(text))[0]);
gc();
dumpHeap();
({ ${JSON.stringify(NASTY)}() { require(text); } })[text]();
`;

function stringsIn(value: unknown, except: string[]): string[] {
  if (typeof value === 'string') return [value];
  return Object.entries(value ?? {}).flatMap(([key, each]) =>
    except.includes(key) ? [] : stringsIn(each, except),
  );
}

describe('control characters from a script', () => {
  const cli = useCli();
  const file = () => cli.write(process.platform === 'win32' ? 'a\u202e.heap' : `a${NASTY}.heap`, SCRIPT);

  it('reach no line of a run, its trace or a dump', () => {
    const { stdout, stderr } = cli.spawn('run', '--trace', file());
    assert.doesNotMatch(stdout + stderr, RAW);
    assert.match(stderr, /unreachable-cycle[^]*lingering-reference[^]*runtime-error/);
    assert.match(stdout, /\\u001b\[2J\\u009b\\u202e/);
  });

  it('are escaped in JSON, which keeps the file name', () => {
    const { stdout } = cli.spawn('check', '--format', 'json', file());
    assert.doesNotMatch(stdout, RAW);
    const [report] = JSON.parse(stdout);
    assert.equal(report.file, file());
    assert.doesNotMatch(stringsIn(report.findings.slice(0, 2), ['file']).join('\n'), RAW);
  });

  it('are in no text of SARIF', () => {
    const { stdout } = cli.spawn('check', '--format', 'sarif', file());
    assert.doesNotMatch(stdout + stringsIn(JSON.parse(stdout).runs[0].results, []).join('\n'), RAW);
  });

  describe('in the debugger', () => {
    const session = useSession();

    it('reach no frame, variable or message', async () => {
      assert.equal(await session().open(SCRIPT), 'exception 10');
      const kept = await session().ask('evaluate', { expression: 'kept', frameId: 1 });
      const rows = await session().children(kept);
      const shown = [session().stopped, await session().frames(), kept, rows];
      await session().ask('heapscript/whyAlive', { ...kept, name: Object.keys(rows)[0] });
      assert.equal(await session().go('continue'), 'exit 2');
      assert.doesNotMatch(stringsIn([shown, session().output], ['evaluateName']).join('\n'), RAW);
    });
  });
});
