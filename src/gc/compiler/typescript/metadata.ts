// `emitDecoratorMetadata`, from what one file says of its types.
import type * as ast from 'acorn';
import type { Span } from '../spans';
import type { Lowering } from './lowering';
import { at, namesOf } from './nodes';
import { isThisParameter, membersOf, parametersOf, patternOf } from './syntax';
import type { Class, ClassField, ClassMethod, Modifiers, Parameter, TypeNode } from './syntax';

/** The path of a constructor's name, or none for a type that has no values. */
type Runtime = readonly string[];

const OBJECT: Runtime = ['Object'];
const MAX_ALIAS_DEPTH = 8;

const CONSTRUCTORS: Readonly<Partial<Record<string, Runtime>>> = {
  TSVoidKeyword: [],
  TSUndefinedKeyword: [],
  TSNullKeyword: [],
  TSNeverKeyword: [],
  TSStringKeyword: ['String'],
  TSNumberKeyword: ['Number'],
  TSBooleanKeyword: ['Boolean'],
  TSBigIntKeyword: ['BigInt'],
  TSSymbolKeyword: ['Symbol'],
  TSArrayType: ['Array'],
  TSTupleType: ['Array'],
  TSFunctionType: ['Function'],
  TSConstructorType: ['Function'],
};

export function constructorMetadata(
  node: Class,
  constructor: ClassMethod | undefined,
  lowering: Lowering,
): ast.Expression[] {
  if (!constructor || !lowering.options.emitDecoratorMetadata) return [];
  return [new Metadata(lowering, constructor.key, [node]).parameters(constructor)];
}

export function memberMetadata(
  node: Class,
  member: ClassField | ClassMethod,
  lowering: Lowering,
): ast.Expression[] {
  if (!lowering.options.emitDecoratorMetadata) return [];
  const metadata = new Metadata(lowering, member.key, [node, member]);
  if (member.type === 'PropertyDefinition')
    return [metadata.entry('type', metadata.of(member.typeAnnotation))];
  const { returnType, async } = member.value;
  const make = at(member.key);
  if (member.kind === 'method') {
    const result = returnType ? metadata.of(returnType) : async ? make.id('Promise') : make.undefined;
    return [
      metadata.entry('type', make.id('Function')),
      metadata.parameters(member),
      metadata.entry('returntype', result),
    ];
  }
  const setter = member.kind === 'set' ? member : setterOf(node, member, lowering.text);
  const type = (setter && typeOf(setter.value.params[0])) ?? returnType;
  return [metadata.entry('type', metadata.of(type)), metadata.parameters(setter ?? member)];
}

function setterOf(node: Class, getter: ClassMethod, text: string): ClassMethod | undefined {
  const nameOf = ({ key }: ClassMethod): string => text.slice(key.start, key.end);
  return membersOf(node).find(
    (member): member is ClassMethod =>
      member.type === 'MethodDefinition' &&
      member.kind === 'set' &&
      member.static === getter.static &&
      nameOf(member) === nameOf(getter),
  );
}

function typeOf(parameter: Parameter): TypeNode | undefined {
  const pattern = patternOf(parameter);
  if (pattern.type === 'AssignmentPattern') return typeOf(pattern.left);
  const type = pattern.typeAnnotation?.typeAnnotation;
  return pattern.type === 'RestElement' ? type?.elementType : type;
}

class Metadata {
  private readonly typeParameters: ReadonlySet<string>;

  constructor(
    private readonly lowering: Lowering,
    private readonly span: Span,
    generics: readonly Modifiers[],
  ) {
    const parameters = generics.flatMap(({ typeParameters }) => typeParameters?.params ?? []);
    this.typeParameters = new Set(
      parameters.map(({ name }) => (typeof name === 'string' ? name : name.name)),
    );
  }

  entry(key: string, value: ast.Expression): ast.Expression {
    return at(this.span).support('designMetadata', at(this.span).literal(`design:${key}`), value);
  }

  parameters({ value }: ClassMethod): ast.Expression {
    const parameters = parametersOf(value).filter((parameter) => !isThisParameter(parameter));
    return this.entry(
      'paramtypes',
      at(this.span).array(parameters.map((parameter) => this.of(typeOf(parameter)))),
    );
  }

  /** Whether an imported name is a class is known only at run time. */
  of(type: TypeNode | undefined): ast.Expression {
    const make = at(this.span);
    const [first, ...rest] = this.runtimeOf(type, 0);
    if (first === undefined) return make.undefined;
    const [tested, read] = [make.id(first), make.id(first)];
    this.lowering.doubtfulUses.add(tested).add(read);
    const value = rest.reduce<ast.Expression>((object, name) => make.member(object, name), read);
    return make.support('designType', make.arrow([], make.ifDefined(tested, value)));
  }

  private runtimeOf(type: TypeNode | undefined, aliases: number): Runtime {
    if (!type || aliases > MAX_ALIAS_DEPTH) return OBJECT;
    switch (type.type) {
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
        return this.runtimeOf(type.typeAnnotation, aliases);
      case 'TSTypeOperator':
        return type.operator === 'readonly' ? this.runtimeOf(type.typeAnnotation, aliases) : OBJECT;
      case 'TSTypePredicate':
        return type.asserts ? [] : ['Boolean'];
      case 'TSLiteralType':
        return literalConstructor(type.literal);
      case 'TSUnionType':
      case 'TSIntersectionType':
        return this.commonOf(type.types ?? [], aliases);
      case 'TSConditionalType':
        return this.commonOf([type.trueType, type.falseType], aliases);
      default:
        return type.typeName
          ? this.named(namesOf(type.typeName), aliases)
          : (CONSTRUCTORS[type.type] ?? OBJECT);
    }
  }

  private named(path: Runtime, aliases: number): Runtime {
    const { types } = this.lowering;
    const [name] = path;
    if (this.typeParameters.has(name)) return OBJECT;
    if (name === 'ReadonlyArray') return ['Array'];
    return types.has(name) ? this.runtimeOf(types.get(name), aliases + 1) : path;
  }

  private commonOf(types: readonly (TypeNode | undefined)[], aliases: number): Runtime {
    let common: Runtime = [];
    for (const type of types) {
      const runtime = this.runtimeOf(type, aliases);
      const isNullish = type?.type === 'TSNullKeyword' || type?.type === 'TSUndefinedKeyword';
      if (isNullish && this.lowering.options.strictNullChecks) return OBJECT;
      if (runtime.length === 0) continue;
      if (runtime === OBJECT || (common.length > 0 && common.join() !== runtime.join())) return OBJECT;
      common = runtime;
    }
    return common;
  }
}

function literalConstructor(literal: ast.Expression | undefined): Runtime {
  if (literal?.type === 'UnaryExpression') return literalConstructor(literal.argument);
  if (literal?.type !== 'Literal') return ['String'];
  const type = typeof literal.value;
  return [
    type === 'bigint' ? 'BigInt' : type === 'number' ? 'Number' : type === 'boolean' ? 'Boolean' : 'String',
  ];
}
