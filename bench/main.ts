import { cpus } from 'node:os';
import { benchmarkCollectors } from './collectors';
import { benchmarkCommandLine } from './command-line';
import { benchmarkFindings } from './findings';
import { benchmarkGrowth } from './growth';
import { benchmarkHeapView } from './heap-view';
import { benchmarkPauses } from './pauses';
import { benchmarkPeers } from './peers';
import { benchmarkStepBack } from './step-back';

const BENCHMARKS: Readonly<Record<string, () => void | Promise<void>>> = {
  pauses: benchmarkPauses,
  peers: benchmarkPeers,
  'command-line': benchmarkCommandLine,
  growth: benchmarkGrowth,
  collectors: benchmarkCollectors,
  findings: benchmarkFindings,
  'step-back': benchmarkStepBack,
  'heap-view': benchmarkHeapView,
};

async function main(wanted: string[]): Promise<void> {
  const names = Object.keys(BENCHMARKS);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    console.error(`There is no benchmark called "${unknown}". Choose from: ${names.join(', ')}.`);
    process.exitCode = 2;
    return;
  }
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model.trim()}`);
  for (const name of wanted.length > 0 ? wanted : names) await BENCHMARKS[name]();
}

void main(process.argv.slice(2));
