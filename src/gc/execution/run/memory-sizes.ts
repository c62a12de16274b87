import type { Unit } from '../../compiler/bytecode';
import type { MemorySizes } from '../../heap/memory';
import { WORD_BYTES } from '../../heap/values';
import type { SourceFile } from '../../vm/program/source-file';
import type { RunOptions } from './options';

const MB = 2 ** 20;
const FOR_BUILT_INS = 3 * MB;
/** The most that a character of source can need for constants and names. Real code needs a small part of that. */
const PER_CHARACTER = 8;
/** Enough for the constants of the largest packages. */
const FOR_LOADED_FILES = 4 * MB;

export function memorySizes({ text }: SourceFile, unit: Unit, options: RunOptions): MemorySizes {
  const { heapSize, maxSourceSize, maxCallDepth } = options;
  return {
    arena: heapSize,
    boot: FOR_BUILT_INS + PER_CHARACTER * text.length + (unit.mayLoad ? FOR_LOADED_FILES : 0),
    annex: unit.mayLoad ? FOR_BUILT_INS + PER_CHARACTER * maxSourceSize : 0,
    globals: (unit.mayLoad ? 4 * MB : MB / 4) + WORD_BYTES * unit.globals.length,
    stack: MB + 256 * maxCallDepth,
  };
}
