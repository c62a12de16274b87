import type * as ast from 'acorn';
import type { Container } from './names';
import { at } from './nodes';
import { childrenOf, type EnumDeclaration, type EnumMember } from './syntax';

interface LoweredEnum {
  /** The object's first properties. */
  readonly properties: ast.Property[];
  /** What adds the rest. */
  readonly statements: ast.Statement[];
}

/** If the object `isNew`, its members go into its literal for as long as their values are literals. */
export function lowerEnum({ members }: EnumDeclaration, container: Container, isNew: boolean): LoweredEnum {
  const lowered: LoweredEnum = { properties: [], statements: [] };
  let next: number | undefined = 0;
  members.forEach((member, index) => {
    const name = nameOf(member);
    const make = at(member);
    const known: string | number | undefined = member.initializer ? literalValue(member.initializer) : next;
    next = typeof known === 'number' ? known + 1 : undefined;
    container.members.names.add(name);
    if (isNew && known !== undefined && lowered.statements.length === 0) {
      lowered.properties.push(make.property(name, make.literal(known)));
      if (typeof known === 'number')
        lowered.properties.push(make.property(String(known), make.literal(name)));
      return;
    }
    const entry = (key: ast.Expression): ast.MemberExpression => make.member(container.object(member), key);
    const valueOf = (other: EnumMember): ast.MemberExpression => entry(make.literal(nameOf(other)));
    const value =
      known === undefined
        ? (member.initializer ?? make.binary(valueOf(members[index - 1]), '+', make.literal(1)))
        : make.literal(known);
    // Only a number maps back to its name.
    const isString = make.binary(
      make.unary('typeof', make.assign(valueOf(member), value)),
      '===',
      make.literal('string'),
    );
    lowered.statements.push(
      make.statement(make.or(isString, make.assign(entry(valueOf(member)), make.literal(name)))),
    );
  });
  return lowered;
}

/** Whether its values need nothing but its own members and the `others`, so that it can run first of all. */
export function isSelfContained({ id, members }: EnumDeclaration, others: ReadonlySet<string>): boolean {
  const own = new Set([id.name, 'Infinity', 'NaN', ...members.map(nameOf)]);
  const nodes: ast.AnyNode[] = members.flatMap(({ initializer }) => initializer ?? []);
  for (const node of nodes) {
    if (node.type === 'Identifier' && !own.has(node.name) && !others.has(node.name)) return false;
    const isNamed = node.type === 'MemberExpression' && !node.computed;
    for (const child of isNamed ? [node.object] : childrenOf(node)) nodes.push(child);
  }
  return true;
}

function nameOf({ id }: EnumMember): string {
  return id.type === 'Identifier' ? id.name : String(id.value);
}

function literalValue(node: ast.Expression): string | number | undefined {
  const isNegated = node.type === 'UnaryExpression' && node.operator === '-';
  const operand = isNegated ? node.argument : node;
  const value = operand.type === 'Literal' ? operand.value : undefined;
  if (typeof value === 'number') return isNegated ? -value : value;
  return typeof value === 'string' && !isNegated ? value : undefined;
}
