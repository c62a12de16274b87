import { EXPRESSIONS, IN_PLACE, LEAVES, TYPES } from './expressions';
import { Random } from './random';
import { DECLARATIONS, PRELUDE, STATEMENTS } from './statements';
import { WORDS } from './words';

export interface Program {
  readonly text: string;
  readonly isStrict: boolean;
  /** It runs after `PLAIN_PRINTER`. */
  readonly printsPlainly?: boolean;
}

/**
 * The placeholders of a template, where `n` stands for any of the types:
 *
 * - `$n` is an expression, `#n` a variable to read, `@n` one to assign, and `%name` one of some `WORDS`.
 * - `~n` declares a variable, and `~N` or `~i` (a number) one that nothing else assigns. It is in scope from the next body.
 * - `^1` repeats the first variable that the template declared or assigned.
 * - `$B` is a block, `$L` a loop's and `$W` a case's. `$N` and `$O` label a block and a loop.
 * - `$F`, `$M`, `$C`, `$G`, `$Y` and `$Z` are the `BODIES` of functions. `$R` starts an arrow's expression.
 */
const PLACEHOLDER = /%([a-z]+\d?)|([$#@~])([a-zA-Z])|\^(\d)/g;

type Ability = keyof typeof IN_PLACE;
const BODIES: Readonly<Record<string, readonly Ability[]>> = {
  F: [],
  M: ['method'],
  C: ['method', 'class'],
  G: ['generator'],
  Y: ['async'],
  Z: ['async', 'generator'],
};

interface Variable {
  readonly name: string;
  readonly type: string;
  readonly isFixed: boolean;
}

interface Place {
  readonly variables: readonly Variable[];
  readonly abilities: readonly Ability[];
  /** The statements that may leave it early. */
  readonly exits: readonly string[];
  /** How many more levels of blocks, and of expressions, may open. */
  readonly blocks: number;
  readonly operands: number;
}

const OPERANDS = 2;
const FIRST_VARIABLES = 'nnnvvsbaaoooemwtf';

/** A valid program that ends, and that prints the same in every correct engine. */
export function programOf(seed: number): Program {
  const random = new Random(seed);
  return { isStrict: !random.oneIn(4), text: new Writer(random).program() };
}

class Writer {
  private names = 0;
  private readonly statements: readonly (readonly string[])[];

  constructor(private readonly random: Random) {
    const favourites = [random.pick(STATEMENTS), random.pick(STATEMENTS)];
    this.statements = [...STATEMENTS, ...favourites, ...favourites, ...favourites];
  }

  program(): string {
    const variables: Variable[] = [];
    const top = (operands: number): Place => ({
      variables: [...variables],
      abilities: [],
      exits: [],
      blocks: 2,
      operands,
    });
    const parts = [...FIRST_VARIABLES].map((type) =>
      this.expand(`%let ~${type} = $${type};`, top(0), variables),
    );
    for (let i = 0; i < 36; i++) {
      if (this.random.oneIn(4)) parts.push(this.expand(this.random.pick(DECLARATIONS), top(0), variables));
      else
        parts.push(
          `fuel = 40; try { ${this.statement(top(OPERANDS))} } catch (error) { caught(error); } fuel = 0;`,
        );
    }
    const report = variables.map(({ name }) => `console.log('${name}', ${name});`);
    parts.push('fuel = 60; gc();', ...report);
    // The same variables are roots at the top level, and locals or captured inside a function.
    const body = parts.join('\n');
    return PRELUDE + (this.random.oneIn(2) ? body : `(function () {\n${body}\n})();`);
  }

  /** Adds what the template declares outside its functions to `scope`. */
  private expand(template: string, outer: Place, scope: Variable[] = []): string {
    const named: string[] = [];
    const declared: Variable[] = [];
    let place = outer;
    let parameters: Variable[] = [];
    const isFunction = /^(async|function|class|const ~F)/.test(template);

    const text = template.replace(
      PLACEHOLDER,
      (_, word?: string, sigil?: string, letter = '', index?: string) => {
        if (word) return this.random.pick(WORDS[word]);
        if (index) return named[Number(index) - 1];
        if (sigil === '#') return this.variable(letter, place) ?? this.leaf(letter, place);
        if (sigil === '@') {
          const choices = place.variables.filter(({ type, isFixed }) => type === letter && !isFixed);
          named.push(this.recent(choices).name);
          return named[named.length - 1];
        }
        if (sigil === '~') {
          const type = letter === 'i' ? 'n' : letter.toLowerCase();
          const variable = { name: `${type}${this.names++}`, type, isFixed: type !== letter };
          (isFunction && declared.length > 0 ? parameters : declared).push(variable);
          named.push(variable.name);
          return variable.name;
        }
        if (TYPES.includes(letter)) return this.expression(letter, place);
        if (letter === 'N' || letter === 'O') {
          const label = `l${this.names++}`;
          const exits = letter === 'O' ? [`break ${label};`, `continue ${label};`] : [`break ${label};`];
          place = { ...place, exits: [...place.exits, ...exits] };
          return label;
        }
        // A parameter belongs to one body. A class is not in scope in itself, but a function is.
        const visible = template.startsWith('class')
          ? []
          : letter in BODIES && !isFunction
            ? declared.splice(0)
            : declared;
        const inner = { ...place, variables: [...outer.variables, ...visible, ...parameters] };
        parameters = [];
        if (letter !== 'R') return this.body(letter, inner);
        place = { ...inner, abilities: [] };
        return 'fuel-- < 0 ? 0 : ';
      },
    );
    scope.push(...declared);
    return text;
  }

  private body(kind: string, outer: Place): string {
    const place = { ...outer, blocks: outer.blocks - 1, operands: outer.blocks > 0 ? OPERANDS : 1 };
    if (kind in BODIES) {
      const inside = { ...place, abilities: BODIES[kind], exits: ['return $v;', 'return;'] };
      const start = BODIES[kind].includes('generator') ? this.expand('yield $v;', inside) : '';
      return `{ if (--fuel < 0) return 0; ${start} ${this.block(inside, 'return $v;')} }`;
    }
    const exits = { L: ['break;', 'continue;'], W: ['break;'] }[kind] ?? [];
    const guard = kind === 'L' ? 'if (--fuel < 0) break; ' : '';
    return `{ ${guard}${this.block({ ...place, exits: [...place.exits, ...exits] })} }`;
  }

  private block(place: Place, ending = ''): string {
    const variables = [...place.variables];
    const parts: string[] = [];
    for (let left = place.blocks < 0 ? this.random.below(2) : 1 + this.random.below(4); left > 0; left--) {
      const here = { ...place, variables: [...variables] };
      if (place.blocks >= 0 && this.random.oneIn(4))
        parts.push(this.expand(this.random.pick(DECLARATIONS), here, variables));
      else if (this.random.oneIn(5))
        parts.push(`try { ${this.statement(here)} } catch (error) { caught(error); }`);
      else parts.push(this.statement(here));
    }
    return [...parts, this.expand(ending, { ...place, variables })].join('\n');
  }

  private statement(place: Place): string {
    const { random } = this;
    if (place.exits.length > 0 && random.oneIn(8))
      return this.expand(`if ($c) ${random.pick(place.exits)}`, place);
    return this.expand(
      this.fitting(() => random.pick(random.pick(this.statements)), place),
      place,
    );
  }

  private expression(type: string, place: Place): string {
    const { random } = this;
    if (place.operands <= 0 || place.blocks < -1 || random.oneIn(4)) {
      return (random.oneIn(4) ? undefined : this.variable(type, place)) ?? this.leaf(type, place);
    }
    const inner = { ...place, operands: place.operands - 1 };
    const isInPlace = type === 'v' && place.abilities.length > 0 && random.oneIn(2);
    const templates = isInPlace ? IN_PLACE[random.pick(place.abilities)] : EXPRESSIONS[type];
    return this.expand(
      this.fitting(() => random.pick(templates), place),
      inner,
    );
  }

  /** Too deep, a template with a body is taken only when there seems to be no other. */
  private fitting(choose: () => string, place: Place): string {
    let template = choose();
    for (let tries = 0; tries < 20 && place.blocks <= 0 && /\$[A-Z]/.test(template); tries++)
      template = choose();
    return template;
  }

  private leaf(type: string, place: Place): string {
    return this.expand(this.random.pick(LEAVES[type]), place);
  }

  private variable(wanted: string, place: Place): string | undefined {
    const types = wanted === 'v' && this.random.oneIn(2) ? 'nso' : wanted;
    const choices = place.variables.filter(({ type }) => types.includes(type));
    return choices.length > 0 ? this.recent(choices).name : undefined;
  }

  /** Inner variables are favoured, or few would ever be used. */
  private recent(choices: readonly Variable[]): Variable {
    return this.random.pick(this.random.oneIn(2) ? choices.slice(-2) : choices);
  }
}
