import { COLLECTOR_NAMES, DEFAULT_OPTIONS, describeCollector, FAULT_NAMES } from '../gc/execution/run';
import { formatBytes } from '../text';

export function help(): string {
  const { collector, heapSize, maxSteps, maxCallDepth, maxSourceSize, maxOutput, extraRounds } =
    DEFAULT_OPTIONS;
  return `Heap Script runs JavaScript and TypeScript on its own garbage collector, and
finds leaks and cycles.

Usage
  heapscript run FILE        Run a script. Its output goes to stdout; collections
                             and findings go to stderr.
  heapscript check FILE...   Run each script and print only its findings.
  heapscript compare FILE    Run a script under every collector, and print a table.
  heapscript snapshot FILE -o OUT.heapsnapshot
                             Save a script's heap for Chrome DevTools or VS Code.
  heapscript dap             Speak the Debug Adapter Protocol on stdin and stdout.

  FILE is a .heap, .js, .mjs, .cjs, .ts, .mts or .cts file, or - for standard
  input.
  check also takes folders, for their .heap files, and patterns such as
  "src/**/*.js". Both skip node_modules and .d.ts files.

Options
  --collector NAME           One of the collectors below (default ${collector})
  --fault NAME               Break the collector on purpose, and verify:
                             ${FAULT_NAMES.join(', ')}
  --heap-size SIZE           Such as 4KB or 64MB (default ${formatBytes(heapSize)})
  --max-steps N              Stop after N steps; 0 for no limit (default ${maxSteps})
  --max-time TIME            Run timers for this much virtual time, such as 30s;
                             0 for no limit (default: 1min, if they keep firing)
  --max-call-depth N         Calls that may be open at once (default ${maxCallDepth})
  --max-source-size SIZE     The largest file to accept (default ${formatBytes(maxSourceSize)})
  --max-output SIZE          Cut the script's output here (default: ${formatBytes(maxOutput)} for
                             check, never for run)
  --stress                   Collect after every allocation
  --verify                   Check the heap after each collection
  -h, --help                 Print this help
  -v, --version              Print the version

Options of run and check
  --extra-rounds N           The most rounds to add, unseen, to tell a leak from a
                             cache that is filling; 0 for none (default ${extraRounds})

Options of run
  --no-findings              Skip leak tracking, and run at full speed
  --trace                    Print each step of the collector

Options of check
  --format text|json|sarif   (default text)

Options of compare
  --format text|json         (default text)

Options of snapshot
  -o, --output FILE          The file to write, or - for standard output
  --collection N             The heap at collection N (default: at the end)

Collectors
${COLLECTOR_NAMES.map((name) => `  ${name}\n      ${describeCollector(name)}`).join('\n')}

Environment
  NO_COLOR=1                 Never use colour
  FORCE_COLOR=1              Use colour also in a pipe or file

Exit status
  0  fine
  1  check found a warning
  2  a script could not run to its end, or wrong usage
`;
}
