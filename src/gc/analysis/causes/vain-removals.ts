import { Op, OP_LENGTH } from '../../compiler/opcodes';
import { Kind } from '../../heap/layout';
import { toReference, type Address, type Site, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { functionName } from '../../vm/objects/functions';
import type { LoadedFunction } from '../../vm/program/program';
import { keyText } from '../../vm/values/conversions';
import { codeAt, lineOf, quoteSite, splitCallee } from '../naming/source';
import { noteAt } from '../related';
import type { TrackedMachine } from '../tracked-machine';
import type { Cause } from './cause';
import { type Call, type Expression, Listing } from './listing';

// A call that is meant to take a function out again, but is given another: `bus.off('tick', this.onTick.bind(this))`.

const REMOVES =
  /^#?_?(?:remove|delete|off(?![a-z])|un(?:sub|listen|regist|watch|bind|observe|hook|on$)|detach|disconnect|deregist|(?:lastI|i)ndexOf$)/;
/** These look for the very function. Others may take a predicate, or a callback for when they are done. */
const COMPARES = /^(?:off|remove\w*(?:Listener|Handler|Observer)|indexOf|lastIndexOf)$/;

/** A function as a call is given it. */
interface Given {
  /** Where it is made, if that is for this call alone. */
  readonly madeAt?: Site;
  /** The variable or the property that it is read from. */
  readonly variable?: string;
  /** The same for functions that do the same: the name of what is bound, or else the code. */
  readonly likeness?: string;
}

interface CallWithFunction extends Call {
  readonly given: Given;
  /** Its first argument, where that is not the function and is a constant, or else a property such as `Events.TICK`. */
  readonly event?: { readonly op: Op; readonly value: Value };
  /** Where the receiver is a top-level variable. */
  readonly target?: Value;
}

export interface KeptFunctions {
  /** The guilty store. */
  readonly store: Site;
  /** Some of the functions that it stored, by themselves or in a record. */
  readonly functions: readonly Address[];
  /** A removal that has not run since this time is not what fails to remove them. */
  readonly since: number;
}

export function findVainRemoval(watched: TrackedMachine, kept: KeptFunctions): Cause | undefined {
  const { vm, usage } = watched;
  const hasRun = (site: Site): boolean => usage.callTime(site) > kept.since;
  const users = vm.program.functions.filter(({ isUsers }) => isUsers);
  const mayRemove = ({ start, code }: LoadedFunction): boolean =>
    [...code.subjects].some(
      ([at, callee]) =>
        hasRun(start + at) && (REMOVES.test(splitCallee(callee).name) || isComparedBind(vm, start + at)),
    );
  if (kept.functions.length === 0 || !users.some(mayRemove)) return undefined;

  const calls = users.flatMap((loaded) => callsWithFunctions(watched, loaded));
  const removals = [
    ...calls.filter(({ name }) => REMOVES.test(name)),
    ...users.flatMap((loaded) => comparisonsIn(vm, loaded)),
  ];
  const additions = calls.filter(({ name }) => !REMOVES.test(name) && name !== 'bind');
  const guilty = additions.flatMap((call) => asGuilty(watched, call, kept) ?? []);
  const innocent = additions.filter(({ site }) => !guilty.some((call) => call.site === site));
  for (const removal of removals.filter(({ site }) => hasRun(site))) {
    // Like code may add like functions elsewhere, and a removal is meant for the addition that it is closest to.
    const [addition] = [...guilty, ...innocent]
      .filter((call) => isMeantFor(removal, call))
      .sort((a, b) => distance(vm, removal, a) - distance(vm, removal, b));
    if (guilty.includes(addition)) return explain(vm, removal, addition);
  }
  return undefined;
}

/** As in `handlers.filter((handler) => handler !== this.onTick.bind(this))`. */
function isComparedBind(vm: Machine, site: Site): boolean {
  if (!vm.program.subjectAt(site)?.endsWith('.bind')) return false;
  const next = vm.program.opAt(site + OP_LENGTH[Op.Call]);
  return vm.program.opAt(site) === Op.Call && next >= Op.StrictEqual && next <= Op.LooseNotEqual;
}

/** Each is taken for a removal that has no name and no receiver. */
function comparisonsIn(vm: Machine, { start, code }: LoadedFunction): CallWithFunction[] {
  return [...code.subjects.keys()]
    .map((at) => start + at)
    .filter((site) => isComparedBind(vm, site))
    .map((site) => {
      const given = { madeAt: site, likeness: likenessAt(vm, site) };
      return { site, receiver: '', name: '', args: [], self: undefined, given };
    });
}

/** Those that ran, each once for each argument that may be a function. */
function callsWithFunctions({ vm, usage }: TrackedMachine, loaded: LoadedFunction): CallWithFunction[] {
  if (![...loaded.code.subjects.keys()].some((at) => usage.callTime(loaded.start + at) > 0)) return [];
  const listing = new Listing(vm, loaded);
  const valueOf = (expression: Expression | undefined): CallWithFunction['event'] => {
    if (!expression) return undefined;
    const [op, operand] = [listing.opAt(expression.last), listing.operandAt(expression.last)];
    if (op === Op.GetGlobal) return { op: Op.PushConstant, value: vm.heap.words[operand] };
    return op === Op.PushConstant || op === Op.GetField ? { op, value: operand } : undefined;
  };
  return listing
    .calls()
    .filter(({ site }) => usage.callTime(site) > 0)
    .flatMap((call) =>
      call.args.flatMap((argument, index): CallWithFunction[] => {
        const given = argument && readGiven(vm, listing, argument);
        const self = valueOf(call.self);
        const target = self?.op === Op.PushConstant ? self.value : undefined;
        return given
          ? [{ ...call, given, target, event: index > 0 ? valueOf(call.args[0]) : undefined }]
          : [];
      }),
    );
}

function readGiven(vm: Machine, listing: Listing, argument: Expression): Given | undefined {
  const definition = listing.definitionOf(argument);
  const { last } = (definition?.reads.length === 1 && definition.value) || argument;
  const likeness = likenessAt(vm, last);
  if (likeness !== undefined) return { madeAt: last, likeness };
  const op = listing.opAt(argument.last);
  if (op === Op.GetField) return { variable: keyText(vm, listing.operandAt(argument.last)) };
  const isVariable = [Op.GetGlobal, Op.GetLocal, Op.GetScoped, Op.GetOuter, Op.GetPrivate].includes(op);
  return isVariable ? { variable: splitCallee(codeAt(vm, argument.last)).name } : undefined;
}

/** Undefined unless the instruction makes a function. */
function likenessAt(vm: Machine, site: Site): string | undefined {
  const { program } = vm;
  if (program.opAt(site) === Op.NewClosure) {
    const { file, code } = program.functions[program.code[site + 1]];
    return file?.text.slice(code.start, code.end).replace(/\s+/g, '');
  }
  const { receiver, name } = splitCallee(program.subjectAt(site) ?? '');
  return program.opAt(site) === Op.Call && name === 'bind' ? splitCallee(receiver).name : undefined;
}

/** The call, with the likeness of what it adds, if it is what gave the guilty store one of the kept functions. */
function asGuilty(
  { vm, provenance }: TrackedMachine,
  call: CallWithFunction,
  { store, functions }: KeptFunctions,
): CallWithFunction | undefined {
  const { madeAt, variable } = call.given;
  const leadsToStore = call.site === store || vm.program.functionAt(store)?.code.name === call.name;
  const match = functions.find((block) => {
    if (madeAt !== undefined) return provenance.siteOf(block) === madeAt;
    return leadsToStore && variableOf(vm, block, provenance.siteOf(block)) === variable;
  });
  if (match === undefined) return undefined;
  return { ...call, given: { ...call.given, likeness: likenessAt(vm, provenance.siteOf(match)) } };
}

/** The name that a function was first kept under. */
function variableOf(vm: Machine, block: Address, madeAt: Site): string {
  const name = vm.heap.kindOf(block) === Kind.Closure ? functionName(vm, toReference(block)) : '';
  if (name) return name;
  const span = vm.program.spanAt(madeAt);
  const before =
    span && vm.program.functionAt(madeAt)?.file?.text.slice(Math.max(0, span.start - 100), span.start);
  return /([\w$#]+)\s*(?::[^=;\n]+)?=\s*$/.exec(before ?? '')?.[1] ?? '';
}

/** Whether the removal tries to undo the addition, and cannot. */
function isMeantFor(removal: CallWithFunction, addition: CallWithFunction): boolean {
  const [sought, added] = [removal.given, addition.given];
  const areEventsKnown = removal.event !== undefined && removal.event.op === addition.event?.op;
  if (areEventsKnown && removal.event?.value !== addition.event?.value) return false;
  if (removal.target !== undefined && addition.target !== undefined && removal.target !== addition.target)
    return false;
  const isSameEvent = areEventsKnown || (removal.args.length === 1 && addition.args.length === 1);
  const isSameList = isSameEvent && removal.receiver === addition.receiver;
  const compares = removal.name === '' || COMPARES.test(removal.name);
  if (!compares && !isSameList) return false;
  // It is given the method itself, where a bound copy was added.
  if (sought.madeAt === undefined) return added.madeAt !== undefined && sought.variable === added.likeness;
  if (sought.likeness === added.likeness || sought.likeness === added.variable) return true;
  return added.likeness !== undefined && compares && isSameList;
}

/** The likeness counts most, then the receiver, and then how far apart they are written. */
function distance({ program }: Machine, removal: CallWithFunction, addition: CallWithFunction): number {
  const [from, to] = [program.locate(removal.site), program.locate(addition.site)];
  const lines = from && to && from.file === to.file ? Math.abs(from.line - to.line) : 1e6;
  const isAlike = (removal.given.likeness ?? removal.given.variable) === addition.given.likeness;
  return (isAlike ? 0 : 4e6) + (removal.receiver === addition.receiver ? 0 : 2e6) + lines;
}

function explain(vm: Machine, removal: CallWithFunction, addition: CallWithFunction): Cause {
  const { madeAt } = removal.given;

  const quoted = !isComparedBind(vm, removal.site) && quoteSite(vm, removal.site);
  const call = `${quoted ? `\`${quoted}\`` : 'The comparison'} on ${lineOf(vm, removal.site)}`;
  const fresh = madeAt !== undefined && vm.program.opAt(madeAt) === Op.Call ? 'bind makes' : 'it is given';
  const reason =
    madeAt === undefined ? 'what was added is a bound copy' : `${fresh} a new function each time`;
  const repair =
    addition.given.madeAt === undefined
      ? 'pass it the one that was added'
      : 'keep the function that is added, and pass that one';
  return {
    text: `${call} never matches, as ${reason}: ${repair}.`,
    related: noteAt(vm, removal.site, 'this looks for another function than the one that was added'),
  };
}
