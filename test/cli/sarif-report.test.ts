import Ajv from 'ajv';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { HELD, RING, useCli } from './spawn-cli';

const packaged = (path: string) => JSON.parse(readFileSync(join('node_modules', path), 'utf8'));

describe('heapscript check --format sarif', () => {
  const cli = useCli();
  const ajv = new Ajv({ schemaId: 'auto', format: 'full', allErrors: true });
  ajv.addMetaSchema(packaged('ajv/lib/refs/json-schema-draft-04.json'));
  const validate = ajv.compile(packaged('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));

  function validRun(...files: string[]) {
    const log = JSON.parse(cli.spawn('check', '--format', 'sarif', ...files).stdout);
    assert.ok(validate(log), ajv.errorsText(validate.errors));
    return log.runs[0];
  }

  it('is checked by a schema that refuses a wrong log', () => {
    assert.equal(validate({ version: '2.1.0', runs: [{ tool: {} }] }), false);
  });

  it('has no results for a clean script', () => {
    const run = validRun(cli.write('clean.heap', 'gc();'));
    assert.deepEqual([run.results, run.invocations], [[], [{ executionSuccessful: true }]]);
  });

  it('gives each finding its rule and level', () => {
    const deep = cli.write('deep.heap', 'function f() { f(); }\nf();');
    const run = validRun(cli.write('ring.heap', RING), cli.write('held.heap', HELD), deep, 'no/*.heap', '-');
    assert.deepEqual(
      run.results.map(({ ruleId, ruleIndex, level }) => [ruleId, run.tool.driver.rules[ruleIndex].id, level]),
      [
        ['unreachable-cycle', 'unreachable-cycle', 'note'],
        ['lingering-reference', 'lingering-reference', 'warning'],
        ['runtime-error', 'runtime-error', 'error'],
        ['unreadable-file', 'unreadable-file', 'error'],
      ],
    );
  });

  it('has the places that JSON has', () => {
    const run = validRun(cli.write('held.heap', HELD));
    const [{ line, column, endLine, endColumn, related }] = cli.json('held.heap')[0].findings;
    const [{ locations, relatedLocations }] = run.results;
    assert.equal(run.columnKind, 'utf16CodeUnits');
    assert.deepEqual(locations[0].physicalLocation.region, {
      startLine: line,
      startColumn: column,
      endLine,
      endColumn,
    });
    assert.deepEqual(
      relatedLocations.map(({ physicalLocation }) => physicalLocation.region.startLine),
      related.map(({ line }) => line),
    );
  });

  it('encodes URIs, which are relative inside the working directory', () => {
    const outside = resolve('examples/01-cycle.heap');
    const { artifacts } = validRun(`./${cli.write('my dir/é #1%.heap', RING)}`, outside);
    assert.deepEqual(
      artifacts.map(({ location }) => location),
      [{ uri: 'my%20dir/%C3%A9%20%231%25.heap', uriBaseId: 'SRCROOT' }, { uri: pathToFileURL(outside).href }],
    );
  });

  it("turns none of a script's text into a link or placeholder", () => {
    const { results } = validRun(cli.write('link.heap', 'throw new Error("[here](1) {0}");'));
    assert.ok(results[0].message.text.endsWith('\\[here\\](1) {{0}}'), results[0].message.text);
  });
});
