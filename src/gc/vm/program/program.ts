import type { SourceLocation } from '../../../text';
import type { FunctionCode, ScopeLayout, Unit } from '../../compiler/bytecode';
import { compile } from '../../compiler/compile';
import { FunctionKind } from '../../compiler/function-kind';
import { Op, OP_LENGTH, OPS, type OperandKind } from '../../compiler/opcodes';
import type { Declaration } from '../../compiler/scopes';
import type { Span } from '../../compiler/spans';
import { checkpointList, checkpointMap, restoreAll, type Restore } from '../../heap/checkpoint';
import { newNumber } from '../../heap/numbers';
import { Special, type Address, type Site, type Value } from '../../heap/values';
import { Halt } from '../interpreter/signals';
import type { Machine } from '../machine';
import { isBuiltIn } from '../modules/built-in-modules';
import { NO_SHAPE } from '../objects/shapes';
import { GeneratedCode, isGenerated } from './generated-code';
import { lastAtMost, type SourceFile } from './source-file';

export interface LoadedFunction {
  readonly index: number;
  /** Where its code starts in the program's. */
  readonly start: number;
  readonly code: FunctionCode;
  readonly unit: Unit;
  /** Undefined for a self-hosted built-in. */
  readonly file: SourceFile | undefined;
  /** Where its unit's scope layouts start in the program's. */
  readonly firstScope: number;
  /** Where the top-level variables that its code refers to start. */
  readonly firstGlobal: Address;
  readonly isTopLevel: boolean;
  readonly parameterCount: number;
  readonly frameSize: number;
  /** Neither a built-in, a package's nor generated, so its instructions are sites of their own. */
  readonly isUsers: boolean;
  /** Of a package, or of one of Node's modules. */
  readonly isPackage: boolean;
  /** Its file is one that the user can open, so stacks and the debugger show it. Node's modules are not. */
  readonly isVisible: boolean;
  /** It is no class, and needs no rest array, `arguments` or `new.target`, so the dispatch loop can call it. */
  readonly simple: boolean;
}

export interface LoadedScope extends ScopeLayout {
  readonly file: SourceFile | undefined;
}

export interface LoadedGlobal extends Declaration {
  /** Where its value is: its own slot, or for an import the exporter's. */
  readonly slot: Address;
  readonly file: SourceFile | undefined;
}

/** The code of a frame that the VM pushes to make a call of its own. It starts at 1, as site 0 is nowhere. */
export const TRAMPOLINE = 1;
/** Where a call that the debugger made returns to. */
export const DEBUGGER_RETURN = TRAMPOLINE + 2;
const FIRST_FUNCTION = DEBUGGER_RETURN + 1;

const compiledBuiltins = new Map<string, Unit>();

/** All the code that a run has loaded, linked into one array, so that one number names any instruction. */
export class Program {
  code = new Int32Array(4096);
  readonly functions: LoadedFunction[] = [];
  readonly scopes: LoadedScope[] = [];
  /** In the order of their slots. */
  readonly globals: LoadedGlobal[] = [];
  length = FIRST_FUNCTION;
  /** Told when a file's code has been added, before any of it runs. A checkpoint leaves it alone. */
  onLoad: ((file: SourceFile) => void) | undefined = undefined;
  /** By site: the one object that a tagged template passes. */
  readonly templates = new Map<Site, Value>();
  /** Where probes have put traps. A checkpoint leaves those out, as nothing would lift them after it is restored. */
  readonly probed = new Set<Site>();
  readonly generated: GeneratedCode;
  private readonly builtins = new Map<string, LoadedFunction>();

  constructor(private readonly vm: Machine) {
    this.code.set([Op.Invoke, Op.Return, Op.Trap], TRAMPOLINE);
    this.generated = new GeneratedCode(vm);
  }

  /** Returns the unit's first function. A direct `eval` has the top-level variables of its `caller`. */
  load(unit: Unit, file?: SourceFile, caller?: LoadedFunction): LoadedFunction {
    const { heap, atoms, realm } = this.vm;
    const firstFunction = this.functions.length;
    const firstScope = this.scopes.length;
    const firstGlobal = caller?.firstGlobal ?? heap.globalsTop;
    for (const scope of unit.scopes) this.scopes.push({ ...scope, file });
    for (const global of unit.globals) this.addGlobal(global, file);

    const constants = new Map<number, number>();
    const constant = (index: number): number => {
      const value = unit.constants[index];
      if (typeof value === 'string') return atoms.intern(value);
      if (!constants.has(index))
        constants.set(
          index,
          heap.inBootSpace(() => newNumber(heap, value)),
        );
      return constants.get(index) ?? 0;
    };
    const link = (kind: OperandKind, operand: number, start: number): number => {
      switch (kind) {
        case 'constant':
        case 'key':
          return constant(operand);
        case 'intrinsic':
          return realm.registry.find(String(unit.constants[operand])).index;
        case 'function':
          return firstFunction + operand;
        case 'scope':
          return firstScope + operand;
        case 'global':
          return this.globals[firstGlobal + operand - heap.globalsStart].slot;
        case 'target':
          return start + operand;
        default:
          return operand;
      }
    };
    for (const code of unit.functions) {
      const start = this.append(code.code, link);
      const { parameterCount, frameSize, hasRest, usesArguments, usesNewTarget, kind } = code;
      const simple = !hasRest && !usesArguments && !usesNewTarget && kind < FunctionKind.BaseConstructor;
      const index = this.functions.length;
      const isTopLevel = kind === FunctionKind.Script;
      this.functions.push({
        index,
        start,
        code,
        unit,
        file,
        firstScope,
        firstGlobal,
        isTopLevel,
        isUsers: file?.isPackage === false && !isGenerated(file),
        isPackage: file?.isPackage === true,
        isVisible: file !== undefined && !isBuiltIn(file),
        parameterCount,
        frameSize,
        simple,
      });
    }
    if (file) this.onLoad?.(file);
    return this.functions[firstFunction];
  }

  /** It starts as the hole. */
  addGlobal(variable: Declaration, file: SourceFile | undefined): Address {
    const { heap } = this.vm;
    if (heap.globalsTop === heap.stackStart) throw new Halt('limit', 'Too many top-level variables.');
    this.globals.push({ ...variable, file, slot: heap.globalsTop });
    heap.words[heap.globalsTop] = Special.Hole;
    return heap.globalsTop++;
  }

  /** Points a unit's imports, given by their own slots, at the slots of their exporters. */
  bindImports(entry: LoadedFunction, exporters: ReadonlyMap<Address, Address>): void {
    const { code, globals } = this;
    for (const [own, slot] of exporters) {
      const index = own - this.vm.heap.globalsStart;
      globals[index] = { ...globals[index], slot };
    }
    for (const { start, code: compiled } of this.functions.slice(
      entry.index,
      entry.index + entry.unit.functions.length,
    )) {
      for (let at = 0; at < compiled.code.length; at += OP_LENGTH[compiled.code[at]]) {
        const operand = start + at + 1;
        if (compiled.code[at] === Op.GetGlobal) code[operand] = exporters.get(code[operand]) ?? code[operand];
      }
    }
  }

  /** A self-hosted function, loaded when it is first called. */
  builtin(name: string): LoadedFunction {
    let loaded = this.builtins.get(name);
    if (!loaded) {
      const source = this.vm.realm.registry.sourceOf(name);
      const unit = compiledBuiltins.get(source) ?? compile(source, 'hosted');
      compiledBuiltins.set(source, unit);
      this.builtins.set(name, (loaded = this.load(unit)));
    }
    return loaded;
  }

  /** Undefined in the trampoline. */
  functionAt(pc: number): LoadedFunction | undefined {
    const { functions } = this;
    return pc < FIRST_FUNCTION
      ? undefined
      : functions[lastAtMost(functions.length, (i) => functions[i].start, pc)];
  }

  /** As compiled, whatever a debugger has put in its place. */
  opAt(pc: number): Op {
    const loaded = this.functionAt(pc);
    return loaded ? loaded.code.code[pc - loaded.start] : this.code[pc];
  }

  spanAt(site: Site): Span | undefined {
    const loaded = this.functionAt(site);
    if (!loaded) return undefined;
    const { positions } = loaded.code;
    if (positions.length === 0) return loaded.code;
    const at = 3 * lastAtMost(positions.length / 3, (i) => positions[i * 3], site - loaded.start);
    return { start: positions[at + 1], end: positions[at + 2] };
  }

  /** Undefined unless the site is in the script's own code. */
  locate(site: Site): SourceLocation | undefined {
    const loaded = this.functionAt(site);
    const span = this.spanAt(site);
    return span && loaded?.isVisible ? loaded.file?.locate(span) : undefined;
  }

  /** How an error names what the instruction works on, such as `a.b` in "a.b is not a function". */
  subjectAt(site: Site): string | undefined {
    const loaded = this.functionAt(site);
    return loaded?.file && loaded.code.subjects.get(site - loaded.start);
  }

  checkpoint(): Restore {
    const code = this.code.slice(0, this.length);
    for (const site of this.probed) code[site] = this.opAt(site);
    return restoreAll(
      () => {
        this.code.set(code);
        this.length = code.length;
      },
      checkpointList(this.functions),
      checkpointList(this.scopes),
      checkpointList(this.globals),
      checkpointMap(this.builtins),
      checkpointMap(this.templates),
      this.generated.checkpoint(),
    );
  }

  private append(
    source: Int32Array,
    link: (kind: OperandKind, operand: number, start: number) => number,
  ): number {
    const start = this.length;
    this.length += source.length;
    // The interpreter reads two operands whether or not the instruction has them.
    if (this.length + 2 > this.code.length) {
      const grown = new Int32Array(this.length * 2);
      grown.set(this.code);
      this.code = grown;
    }
    this.vm.heap.instruments.usage?.reserve(this.length);
    const { code } = this;
    code.set(source, start);
    for (let pc = start; pc < this.length; pc += OP_LENGTH[code[pc]]) {
      const op: Op = code[pc];
      const { operands, cache } = OPS[op];
      for (let i = 0; i < operands.length; i++) code[pc + 1 + i] = link(operands[i], code[pc + 1 + i], start);
      if (cache > 0) code[pc + 1 + operands.length] = NO_SHAPE;
    }
    return start;
  }
}
