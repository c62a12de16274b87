import { closeSync, openSync, readSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { DEFAULT_OPTIONS, type Finding } from '../gc/execution/run';
import { nodeFileSystem } from '../modules/node-file-system';
import { Project } from '../modules/project';
import { decodeSource, EncodingError, formatBytes } from '../text';
import { systemErrorCode, whenReady } from './system-call';

/** One of the engine's findings, or the CLI's own for a file that it cannot read. */
export interface ReportedFinding extends Omit<Finding, 'code'> {
  readonly code: Finding['code'] | 'unreadable-file';
}

export interface UnreadScript {
  readonly refusal: ReportedFinding;
}

export type Reading = Project | UnreadScript;

export const STDIN_NAME = '<stdin>';
const STDIN = 0;
const CHUNK_SIZE = 256 * 1024;

const READ_ERRORS: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder. Name a script in it.',
  EACCES: 'You do not have permission to read this file.',
  EPERM: 'You do not have permission to read this file.',
};

/** Reads `path`, or standard input for "-". */
export function readScript(path: string, maxSourceSize = DEFAULT_OPTIONS.maxSourceSize): Reading {
  const file = path === '-' ? STDIN_NAME : path;
  try {
    const bytes = readUpTo(path, maxSourceSize);
    if (bytes) return projectOf(path, { file, text: decodeSource(bytes) }, maxSourceSize);
    const limit = formatBytes(maxSourceSize);
    return refusal(
      file,
      'limit',
      `This file is larger than ${limit}. Raise the limit with --max-source-size.`,
    );
  } catch (error) {
    if (error instanceof EncodingError)
      return refusal(file, 'syntax-error', error.message, error.line, error.column);
    const code = systemErrorCode(error);
    return refusal(file, 'unreadable-file', READ_ERRORS[code] ?? `This file could not be read (${code}).`);
  }
}

/** Other files are named as the script was: from the working directory, or in full. */
function projectOf(path: string, script: { file: string; text: string }, maxSourceSize: number): Project {
  // What is behind a pipe, as in `<(command)`, has no folder of its own either.
  const hasFile = path !== '-' && nodeFileSystem.kindOf(nodeFileSystem.absolute(path)) === 'file';
  return new Project(script, {
    ...(hasFile ? { path } : { folder: '.' }),
    files: nodeFileSystem,
    nameOf: (other) => (isAbsolute(path) ? resolve(other) : relative('.', other)),
    maxSourceSize,
  });
}

export function refusal(
  file: string,
  code: ReportedFinding['code'],
  message: string,
  line = 1,
  column = 1,
): UnreadScript {
  return {
    refusal: {
      ...{ code, severity: 'error', message },
      ...{ file, line, column, endLine: line, endColumn: column + 1 },
      ...{ objects: 0, bytes: 0, path: [], related: [] },
    },
  };
}

/** Undefined if there is more than `limit`. It counts as it reads, since a pipe has no size and may not end. */
function readUpTo(path: string, limit: number): Uint8Array | undefined {
  const descriptor = path === '-' ? STDIN : openSync(path, 'r');
  try {
    const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
    const pieces: Buffer[] = [];
    for (let size = 0; size <= limit;) {
      const count = whenReady(() => readSync(descriptor, chunk));
      if (count === 0) return Buffer.concat(pieces);
      pieces.push(Buffer.from(chunk.subarray(0, count)));
      size += count;
    }
    return undefined;
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}
