import type * as ast from 'acorn';

const UNNAMED = '(intermediate value)';

/** Bounds the work for one subject, as each call in a long chain would otherwise spell out all before it. */
const MAX_NODES = 24;
const MAX_STRING = 200;

/** How V8's errors name an expression, as in "a.b(...).c is not a function". */
export function subjectOf(expression: ast.AnyNode): string {
  let budget = MAX_NODES;

  function list(nodes: readonly (ast.AnyNode | null)[], separator: string): string {
    return nodes.slice(0, MAX_NODES).map(describe).join(separator);
  }

  function member({ object, property, computed, optional }: ast.MemberExpression): string {
    const dot = optional ? '?.' : '.';
    if (property.type === 'PrivateIdentifier') return `${describe(object)}${dot}#${property.name}`;
    if (!computed && property.type === 'Identifier') return `${describe(object)}${dot}${property.name}`;
    if (property.type === 'Literal' && typeof property.value === 'string') {
      return `${describe(object)}${dot}${property.value.slice(0, MAX_STRING)}`;
    }
    const key = describe(property);
    return `${describe(object)}${optional ? dot : ''}[${key}]`;
  }

  function describe(node: ast.AnyNode | null): string {
    if (!node) return '';
    if (budget-- <= 0) return UNNAMED;
    switch (node.type) {
      case 'Identifier':
        return node.name;
      case 'ThisExpression':
        return 'this';
      case 'Literal':
        return typeof node.value === 'string' ? `"${node.value.slice(0, MAX_STRING)}"` : String(node.value);
      case 'MemberExpression':
        return member(node);
      case 'ChainExpression':
        return describe(node.expression);
      case 'CallExpression':
        return `${describe(node.callee)}(...)`;
      case 'ArrayExpression':
        return `[${list(node.elements, ',')}]`;
      case 'ObjectExpression':
        return `{${UNNAMED.repeat(Math.min(node.properties.length, MAX_NODES))}}`;
      case 'SpreadElement':
        return `(...${describe(node.argument)})`;
      case 'BinaryExpression':
      case 'LogicalExpression':
        return `(${describe(node.left)} ${node.operator} ${describe(node.right)})`;
      case 'SequenceExpression':
        return `(${list(node.expressions, ' , ')})`;
      case 'UnaryExpression':
        return `(${node.operator}${node.operator.length > 1 ? ' ' : ''}${describe(node.argument)})`;
      case 'UpdateExpression':
        return `(${node.prefix ? node.operator : ''}${describe(node.argument)}${node.prefix ? '' : node.operator})`;
      case 'AssignmentExpression':
        return describe(node.left);
      case 'ConditionalExpression':
        return UNNAMED.repeat(3);
      default:
        return UNNAMED;
    }
  }

  return describe(expression);
}
