import { version } from '../../package.json';
import { heedMemoryLimits } from '../api/node-limits';
import { parseArguments } from './arguments';
import { check } from './check-command';
import { compare } from './compare-command';
import { describeFailure } from './describe-failure';
import { ExitStatus } from './exit-status';
import { help } from './help';
import { run } from './run-command';
import { Terminal } from './terminal';

async function dispatch(args: readonly string[], terminal: Terminal): Promise<ExitStatus> {
  const request = parseArguments(args);
  switch (request.command) {
    case 'help':
      terminal.out(help());
      return ExitStatus.Fine;
    case 'version':
      terminal.out(`${version}\n`);
      return ExitStatus.Fine;
    case 'run':
      return run(request, terminal);
    case 'dap':
      (await import('./dap-command')).serveDebugAdapter();
      return ExitStatus.Fine;
    case 'compare':
      return compare(request, terminal);
    case 'snapshot':
      return (await import('./snapshot-command')).snapshot(request, terminal);
    case 'check':
      return check(request, terminal);
  }
}

async function main(args: readonly string[]): Promise<ExitStatus> {
  heedMemoryLimits();
  const terminal = new Terminal();
  let status: ExitStatus = ExitStatus.Failed;
  try {
    status = await dispatch(args, terminal);
  } catch (error) {
    terminal.err(describeFailure(error));
  }
  terminal.finish();
  if (terminal.outputFailure === undefined) return status;
  terminal.err(`heapscript: The output could not be written (${terminal.outputFailure}).\n`);
  terminal.flush();
  return ExitStatus.Failed;
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
