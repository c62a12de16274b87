import { codedError, invalidArgType, invalidArgValue } from '../errors';
import { validateArray, validateBoolean, validateObject, validateString } from '../validation';

interface Option {
  readonly type: 'string' | 'boolean';
  readonly short?: string;
  readonly multiple?: boolean;
  readonly default?: unknown;
}

interface Config {
  readonly args: readonly string[];
  readonly options: ReadonlyMap<string, Option>;
  readonly strict: boolean;
  readonly allowPositionals: boolean;
  readonly allowNegative: boolean;
  readonly tokens: boolean;
}

interface OptionToken {
  readonly kind: 'option';
  name: string;
  readonly rawName: string;
  readonly index: number;
  readonly value: string | undefined;
  readonly inlineValue: boolean | undefined;
}

type Token =
  | OptionToken
  | { kind: 'positional'; index: number; value: string }
  | { kind: 'option-terminator'; index: number };

const NEGATION = 'no-';

function own(object: object, name: string): unknown {
  return Object.hasOwn(object, name) ? Reflect.get(object, name) : undefined;
}

function readOption(name: string, given: unknown): Option {
  const path = `options.${name}`;
  validateObject(given, path);
  const [type, short, multiple, fallback] = ['type', 'short', 'multiple', 'default'].map((key) =>
    own(given, key),
  );
  if (type !== 'string' && type !== 'boolean')
    throw invalidArgType(`${path}.type`, "('string|boolean')", type);
  if (Object.hasOwn(given, 'short')) {
    validateString(short, `${path}.short`);
    if (short.length !== 1) throw invalidArgValue(`${path}.short`, short, 'must be a single character');
  }
  if (Object.hasOwn(given, 'multiple')) validateBoolean(multiple, `${path}.multiple`);
  const check = (value: unknown, where: string): void => {
    if (typeof value !== type) throw invalidArgType(where, type, value);
  };
  if (fallback !== undefined && multiple) {
    validateArray(fallback, `${path}.default`);
    fallback.forEach((value, index) => check(value, `${path}.default[${index}]`));
  } else if (fallback !== undefined) {
    check(fallback, `${path}.default`);
  }
  return { type, short: short as string | undefined, multiple: multiple === true, default: fallback };
}

function readConfig(given: object): Config {
  const args = own(given, 'args') ?? require.intrinsic<{ argv: string[] }>('process').argv.slice(2);
  validateArray(args, 'args');
  const flag = (name: string, fallback: boolean): boolean => {
    const value = own(given, name) ?? fallback;
    validateBoolean(value, name);
    return value;
  };
  const strict = flag('strict', true);
  const flags = {
    allowPositionals: flag('allowPositionals', !strict),
    tokens: flag('tokens', false),
    allowNegative: flag('allowNegative', false),
  };
  const options = own(given, 'options') ?? {};
  validateObject(options, 'options');
  const entries = Object.entries(options).map(([name, option]) => [name, readOption(name, option)] as const);
  return { args: args as string[], options: new Map(entries), strict, ...flags };
}

function tokenize({ args, options }: Config): Token[] {
  const tokens: Token[] = [];
  const longName = (short: string): string =>
    [...options].find(([, option]) => option.short === short)?.[0] ?? short;
  let isTerminated = false;
  for (let next = 0; next < args.length;) {
    const index = next++;
    const arg = args[index];
    const add = (name: string, rawName: string, inline?: string): void => {
      const takesNext = inline === undefined && options.get(name)?.type === 'string' && next < args.length;
      const value = takesNext ? args[next++] : inline;
      tokens.push({
        kind: 'option',
        name,
        rawName,
        index,
        value,
        inlineValue: value === undefined ? undefined : !takesNext,
      });
    };
    if (isTerminated || !(arg.length > 1 && arg[0] === '-')) {
      tokens.push({ kind: 'positional', index, value: arg });
    } else if (arg === '--') {
      tokens.push({ kind: 'option-terminator', index });
      isTerminated = true;
    } else if (arg[1] === '-') {
      const equals = arg.includes('=', 3) ? arg.indexOf('=') : arg.length;
      add(
        arg.slice(2, equals),
        arg.slice(0, equals),
        equals < arg.length ? arg.slice(equals + 1) : undefined,
      );
    } else {
      // In a group of short options, the first that takes a value takes all that is left.
      for (let at = 1; at < arg.length; at++) {
        const name = longName(arg[at]);
        const takesRest = options.get(name)?.type === 'string' && at + 1 < arg.length;
        add(name, `-${arg[at]}`, takesRest ? arg.slice(at + 1) : undefined);
        if (takesRest) break;
      }
    }
  }
  return tokens;
}

function misuse(code: string, message: string): TypeError {
  return codedError(TypeError, `ERR_PARSE_ARGS_${code}`, message);
}

function checkUsage({ options, allowNegative, allowPositionals }: Config, token: OptionToken): void {
  const { rawName, value } = token;
  const isNegated = !options.has(token.name) && allowNegative && token.name.startsWith(NEGATION);
  const name = isNegated ? token.name.slice(NEGATION.length) : token.name;
  const option = options.get(name);
  if (!option || (isNegated && option.type !== 'boolean')) {
    const hint = `. To specify a positional argument starting with a '-', place it at the end of the command after '--', as in '-- ${JSON.stringify(rawName)}`;
    throw misuse('UNKNOWN_OPTION', `Unknown option '${rawName}'${allowPositionals ? hint : ''}`);
  }
  const names = `${option.short ? `-${option.short}, ` : ''}--${name}`;
  if (option.type === 'string' && typeof value !== 'string')
    throw misuse('INVALID_OPTION_VALUE', `Option '${names} <value>' argument missing`);
  if (option.type === 'boolean' && value !== undefined)
    throw misuse('INVALID_OPTION_VALUE', `Option '${names}' does not take an argument`);
  if (token.inlineValue || value === undefined || !/^-[^]/.test(value)) return;
  const example = rawName.startsWith('--') ? `'${rawName}=-XYZ'` : `'--${name}=-XYZ' or '${rawName}-XYZ'`;
  const lines = [
    `Option '${rawName}' argument is ambiguous.`,
    `Did you forget to specify the option argument for '${rawName}'?`,
    `To specify an option argument starting with a dash use ${example}.`,
  ];
  throw misuse('INVALID_OPTION_VALUE', lines.join('\n'));
}

function store(
  { options, allowNegative }: Config,
  token: OptionToken,
  values: Record<string, unknown>,
): void {
  const isNegated = allowNegative && token.name.startsWith(NEGATION) && token.value === undefined;
  if (isNegated) token.name = token.name.slice(NEGATION.length);
  if (token.name === '__proto__') return;
  const value = token.value ?? !isNegated;
  if (options.get(token.name)?.multiple) ((values[token.name] ??= []) as unknown[]).push(value);
  else values[token.name] = value;
}

export function parseArgs(given: object = {}): object {
  const config = readConfig(given);
  const tokens = tokenize(config);
  const values: Record<string, unknown> = Object.create(null);
  const positionals: string[] = [];
  for (const token of tokens) {
    if (token.kind === 'option') {
      if (config.strict) checkUsage(config, token);
      store(config, token, values);
    } else if (token.kind === 'positional') {
      if (!config.allowPositionals) {
        throw misuse(
          'UNEXPECTED_POSITIONAL',
          `Unexpected argument '${token.value}'. This command does not take positional arguments`,
        );
      }
      positionals.push(token.value);
    }
  }
  for (const [name, option] of config.options) {
    if (name !== '__proto__' && option.default !== undefined) values[name] ??= option.default;
  }
  return config.tokens ? { values, positionals, tokens } : { values, positionals };
}
