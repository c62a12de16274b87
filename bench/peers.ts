import Interpreter from 'js-interpreter';
import assert from 'node:assert/strict';
import { getQuickJS } from 'quickjs-emscripten';
import { runScript } from '../src/gc/execution/run';
import { formatRatio, formatSpread, printTable, spreadOf, timed } from './report';
import { FULL_SIZE, WORKLOADS } from './workloads';

const RUNS = 5;
/** js-interpreter would take minutes over the full size. */
const SMALL_SIZE = 10;
/** It is ES5, and so is given as much of a Map as the workload uses. */
const MAP_FOR_ES5 = `
  function Map() { this.entries = {}; }
  Map.prototype.set = function (key, value) { this.entries[key] = value; };
  Map.prototype.get = function (key) { return this.entries[key]; };
  Map.prototype['delete'] = function (key) { delete this.entries[key]; };`;

/** From source text to its `result`, in a fresh instance. */
type Engine = (source: string) => unknown;

const ours: Engine = (source) =>
  Number(
    runScript({ file: 'bench.heap', text: `${source}\nprint(result);` }, { overrides: { findings: false } })
      .output,
  );

const steppable: Engine = (source) => {
  const interpreter = new Interpreter(`${MAP_FOR_ES5}${source}\nresult;`);
  interpreter.run();
  return interpreter.value;
};

export async function benchmarkPeers(): Promise<void> {
  const quickJs = await getQuickJS();
  race('quickjs-emscripten', (source) => quickJs.evalCode(`${source}\nresult;`), FULL_SIZE);
  race('js-interpreter', steppable, SMALL_SIZE);
}

function race(name: string, peer: Engine, size: number): void {
  let product = 1;
  const rows = WORKLOADS.map((workload) => {
    const time = (engine: Engine): number =>
      timed(() => assert.equal(engine(workload.source(size)), workload.result(size)));
    const samples = Array.from({ length: RUNS + 1 }, () => [time(ours), time(peer)]).slice(1);
    const [our, their] = [0, 1].map((column) => spreadOf(samples.map((pair) => pair[column])));
    product *= their.median / our.median;
    return [workload.name, formatSpread(our), formatSpread(their), formatRatio(their.median / our.median)];
  });
  printTable(`Beside ${name} at size ${size}, median (range) of ${RUNS} runs`, [
    ['program', 'Heap Script, ms', `${name}, ms`, 'theirs / ours'],
    ...rows,
    ['geometric mean', '', '', formatRatio(product ** (1 / rows.length))],
  ]);
}
