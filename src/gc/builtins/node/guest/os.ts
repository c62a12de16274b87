import { refuseMembers } from './refusals';
import { now } from './scheduling';

// One made-up machine, so that a run does not depend on the real one.

const { platform, arch } = require.intrinsic<{ platform: string; arch: string }>('process');
const isWindows = platform === 'win32';
const HOME = isWindows ? 'C:\\Users\\user' : '/home/user';
const GB = 2 ** 30;

/** Linux's, numbered from 1. */
const SIGNALS = `HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN
  TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS`;
const ERRORS = `PERM NOENT SRCH INTR IO NXIO 2BIG NOEXEC BADF CHILD AGAIN NOMEM ACCES FAULT NOTBLK BUSY EXIST XDEV NODEV
  NOTDIR ISDIR INVAL NFILE MFILE NOTTY TXTBSY FBIG NOSPC SPIPE ROFS MLINK PIPE DOM RANGE`;

function numbered(prefix: string, names: string): Record<string, number> {
  return Object.fromEntries(names.split(/\s+/).map((name, index) => [prefix + name, index + 1]));
}

const os = {
  EOL: isWindows ? '\r\n' : '\n',
  devNull: isWindows ? '\\\\.\\nul' : '/dev/null',
  constants: { signals: numbered('SIG', SIGNALS), errno: numbered('E', ERRORS) },
  arch: () => arch,
  machine: () => 'x86_64',
  endianness: () => 'LE',
  platform: () => platform,
  type: () => (isWindows ? 'Windows_NT' : 'Linux'),
  release: () => (isWindows ? '10.0.0' : '6.0.0'),
  version: () => '1',
  hostname: () => 'localhost',
  homedir: () => HOME,
  tmpdir: () => (isWindows ? 'C:\\Temp' : '/tmp'),
  userInfo: () => ({
    uid: 1000,
    gid: 1000,
    username: 'user',
    homedir: HOME,
    shell: isWindows ? null : '/bin/sh',
  }),
  availableParallelism: () => 1,
  cpus: () => [
    { model: 'Heap Script VM', speed: 1000, times: { user: 0, nice: 0, sys: 0, idle: 0, irq: 0 } },
  ],
  loadavg: () => [0, 0, 0],
  totalmem: () => 8 * GB,
  freemem: () => 4 * GB,
  uptime: () => 1 + now() / 1000,
  networkInterfaces: () => ({}),
  getPriority: () => 0,
};
refuseMembers(os, 'os', ['setPriority']);

export default os;
