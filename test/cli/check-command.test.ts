import assert from 'node:assert/strict';
import { HELD, CYCLE, useCli } from './spawn-cli';

describe('heapscript check', () => {
  const cli = useCli();
  before(() => {
    cli.write('clean.heap', 'print("hello");');
    cli.write('ring.heap', CYCLE);
    cli.write('held.heap', HELD);
    cli.write('broken.heap', 'print(1);\nlet = = 2;');
  });

  it("prints findings and not the script's output", () => {
    const clean = { status: 0, stdout: 'Checked 1 file: no findings.\n', stderr: '' };
    assert.deepEqual(cli.spawn('check', 'clean.heap'), clean);
    const { stdout } = cli.spawn('check', 'ring.heap', 'held.heap');
    assert.deepEqual(stdout.match(/^\S+:\d+(?=:\d+: )/gm), ['ring.heap:4', 'held.heap:3']);
    assert.match(stdout, /^Checked 2 files: 1 warning, 1 note\.$/m);
  });

  it('shows the code of a finding, in check and in run', () => {
    const frame = /^ {2}> 3 \| kept\.push\(item\);\n {6}\| +\^+$/m;
    assert.match(cli.spawn('check', 'held.heap').stdout, frame);
    assert.match(cli.spawn('run', 'held.heap').stderr, frame);
  });

  it('colours a pipe only when forced to, and never colours JSON', () => {
    const coloured = (...flags: string[]) =>
      cli.spawn('check', 'held.heap', ...flags).stdout.includes('\x1b[');
    assert.equal(coloured(), false);
    cli.env.FORCE_COLOR = '1';
    const forced = [coloured(), coloured('--format', 'json')];
    cli.env.FORCE_COLOR = '';
    assert.deepEqual(forced, [true, false]);
  });

  it('exits with the worst result of its files', () => {
    assert.equal(cli.spawn('check', 'clean.heap', 'ring.heap').status, 0);
    assert.equal(cli.spawn('check', 'held.heap', 'ring.heap').status, 1);
    assert.equal(cli.spawn('check', 'broken.heap', 'held.heap').status, 2);
  });

  it('writes exactly the public fields as JSON', () => {
    const [report] = cli.json('held.heap');
    const fields = (object: object) => Object.keys(object).join(' ');
    assert.equal(fields(report), 'file collector output findings collections');
    assert.equal(
      fields(report.findings[0]),
      'code severity message file line column endLine endColumn objects bytes path related stack kept',
    );
    assert.equal(fields(report.findings[0].related[0]), 'file line column message');
    assert.equal(
      fields(report.collections[0]),
      'reason kind file line marked freed freedBytes liveBytes pauseMs',
    );
  });

  it('gives the output and each collection as JSON', () => {
    const [{ file, collector, output, collections }] = cli.json('ring.heap');
    assert.deepEqual([file, collector, output], ['ring.heap', 'mark-sweep', 'freed 2\n']);
    assert.deepEqual([collections[0].line, collections[0].freed], [6, 2]);
    assert.deepEqual(
      collections.map(({ reason }) => reason),
      ['explicit', 'end'],
    );
  });

  it('gives every file an element, also one that cannot be read or run', () => {
    cli.write('image.heap', Buffer.from('89504e470d0a1a0a0000000d49484452000000100000001008060000', 'hex'));
    cli.write('legacy.heap', Buffer.from('gc();\nprint("café");', 'latin1'));
    cli.write('empty/notes.txt', '');
    const reports = cli.json(
      'missing.heap',
      'empty',
      'image.heap',
      'legacy.heap',
      'broken.heap',
      'clean.heap',
    );
    assert.deepEqual(
      reports.map(({ file, findings: [first] }) => [file, first?.code, first?.line]),
      [
        ['missing.heap', 'unreadable-file', 1],
        ['empty', 'unreadable-file', 1],
        ['image.heap', 'syntax-error', 1],
        ['legacy.heap', 'syntax-error', 2],
        ['broken.heap', 'syntax-error', 2],
        ['clean.heap', undefined, undefined],
      ],
    );
    [/no such file/, /folder/, /binary file/, /legacy code page/].forEach((cause, index) =>
      assert.match(reports[index].findings[0].message, cause),
    );
  });

  it('finds the same in a file saved as Windows saves it', () => {
    cli.write('my ringé.heap', Buffer.from(`\uFEFF${CYCLE.replaceAll('\n', '\r\n')}`, 'utf16le'));
    const [plain, windows] = cli.json('ring.heap', 'my ringé.heap');
    assert.equal(windows.output, plain.output);
    assert.deepEqual(
      windows.findings,
      JSON.parse(JSON.stringify(plain.findings).replaceAll('ring.', 'my ringé.')),
    );
  });

  it('names the legacy code page of an imported file, at its first bad byte', () => {
    cli.write('legacy.mjs', Buffer.from('\nprint("café");', 'latin1'));
    const [{ findings }] = cli.json(cli.write('importer.heap', 'import "./legacy.mjs";'));
    assert.match(findings[0].message, /legacy\.mjs:2:11\. Byte 0xE9 .* legacy code page/);
  });

  it('lets no label or file name drive the terminal or forge a line', () => {
    cli.write('label.heap', CYCLE.replace('"X"', String.raw`"\x1b[2J\x9b\nfake.heap:1:1: error"`));
    const { stdout } = cli.spawn('check', 'label.heap', 'no\x1b[2J\nfake.heap');
    assert.doesNotMatch(stdout.replaceAll('\n', ''), /\p{Cc}/u);
    assert.doesNotMatch(stdout, /^fake/m);
    assert.ok(stdout.includes(String.raw`no\u001b[2J\nfake.heap:1:1: error`), stdout);
  });
});
