import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { useCli } from './spawn-cli';

describe('heapscript usage', () => {
  const cli = useCli();

  it('prints the version of the package', () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    assert.deepEqual(cli.spawn('--version'), { status: 0, stdout: `${version}\n`, stderr: '' });
  });

  it('lists the same options in its help as the manual does', () => {
    const options = (text: string) => [...new Set(text.match(/--[a-z][a-z-]+/g))].sort();
    const { status, stdout } = cli.spawn('run', '--help');
    assert.equal(status, 0);
    assert.deepEqual(options(stdout), options(readFileSync('docs/cli.md', 'utf8')));
  });

  const mistakes: [string, RegExp][] = [
    ['', /Name a command and a script/],
    ['rnu a.heap', /Unknown command "rnu"\. Did you mean run\?/],
    ['a.heap', /Did you mean "heapscript run a\.heap"/],
    ['run', /Name a script/],
    ['run a.heap b.heap', /takes one script/],
    ['run a.heap --heapsize 4KB', /Unknown option --heapsize\. Did you mean --heap-size\?/],
    ['run a.heap --size=4KB', /Unknown option --size\. Did you mean --heap-size\?/],
    ['run a.heap -stress', /Unknown option -stress\. Did you mean --stress\?/],
    ['run a.heap --constructor', /Unknown option --constructor/],
    ['run a.heap --heap-size', /--heap-size needs a value/],
    ['run a.heap --heap-size --stress', /--heap-size needs a value/],
    ['run a.heap --heap-size big', /--heap-size: .*big/],
    ['run a.heap --max-steps -5', /--max-steps: "-5" is not a whole number/],
    ['run a.heap --max-steps 1,5', /--max-steps: "1,5" is not a whole number/],
    ['run a.heap --max-call-depth 0', /--max-call-depth: "0" is not a whole number from 1/],
    ['run a.heap --heap-size 9GB', /--heap-size: The heap size must be from 64 B to 1 GB/],
    ['run a.heap --stress=no', /--stress takes no value/],
    ['run a.heap --collector marksweep', /Did you mean mark-sweep\?/],
    ['run a.heap --format json', /--format is an option of "check"/],
    ['check a.heap --trace', /--trace is an option of "run"/],
    ['check a.heap --format xml', /Unknown format "xml"\. Choose from: text, json/],
  ];
  for (const [line, expected] of mistakes) {
    it(`explains what is wrong with "heapscript ${line}"`, () => {
      const { status, stdout, stderr } = cli.spawn(...line.split(' ').filter(Boolean));
      assert.match(stderr, expected);
      assert.deepEqual([status, stdout], [2, '']);
    });
  }
});
