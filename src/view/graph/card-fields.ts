import { type Field, NO_NODE, type ObjectGraph } from '../../graph';
import type { Folding } from './folding';

const MAX_ROWS = 10;
const MAX_CHILD_ROWS = 40;
const FIELDS_PER_PAGE = 30;
const FIELDS_SEARCHED = 100;

export interface CardFields {
  readonly shown: readonly Field[];
  /** Some of the others, whose edges leave from the row that counts them. */
  readonly unlisted: readonly Field[];
  /** How many come before those shown, and how many more there are. */
  readonly earlier: number;
  readonly more: number;
}

/** The first `limit` items in their order, except that the `important` ones get in before the others. */
export function shortlist<Item>(
  items: readonly Item[],
  limit: number,
  important: (item: Item) => boolean,
): Item[] {
  const kept = new Set(
    [...items.filter(important), ...items.filter((item) => !important(item))].slice(0, limit),
  );
  return items.filter((item) => kept.has(item));
}

/** Page 0 is a digest that favours the fields which lead to cards. Pages from 1 list them all in turn. */
export function chooseFields(graph: ObjectGraph, folding: Folding, node: number, page: number): CardFields {
  const total = graph.fieldCount(node);
  // The title names the class already, and an edge from every instance to its prototype would bury the rest.
  const isWorthARow = ({ name, target }: Field): boolean =>
    name !== '(prototype)' || target === NO_NODE || graph.role(target) !== 'internal';
  const searched = graph.fields(node, 0, FIELDS_SEARCHED);
  const last = total > FIELDS_SEARCHED ? graph.fields(node, total - 1, 1) : searched.slice(-1);
  const count = last.every(isWorthARow) ? total : total - 1;
  const fields = searched.filter(isWorthARow);
  if (count <= MAX_ROWS) return { shown: fields, unlisted: [], earlier: 0, more: 0 };

  const { parent } = folding.forest;
  const children = folding.cards.filter((card) => parent[card] === node);
  for (const target of children) {
    if (fields.some((field) => field.target === target)) continue;
    fields.push({ name: graph.edgeName(node, target), text: '', target, weak: false });
  }
  if (page > 0) {
    const earlier = (Math.min(page, Math.ceil(count / FIELDS_PER_PAGE)) - 1) * FIELDS_PER_PAGE;
    const shown = graph.fields(node, earlier, FIELDS_PER_PAGE).filter(isWorthARow);
    const unlisted = fields.filter(({ target }) => !shown.some((field) => field.target === target));
    return { shown, unlisted, earlier, more: count - earlier - shown.length };
  }

  const leadsToCard = ({ target }: Field): boolean => target !== NO_NODE && folding.hasCard(target);
  const leadsToSiblings = ({ target }: Field): boolean =>
    target !== NO_NODE && !folding.hasCard(target) && folding.clusters[folding.clusterOf[target]].heads > 1;
  const shown = shortlist(
    fields.filter((field) => !leadsToSiblings(field)),
    Math.max(MAX_ROWS - 1, Math.min(MAX_CHILD_ROWS, children.length)),
    leadsToCard,
  );
  const unlisted = fields.filter((field) => !shown.includes(field));
  return { shown, unlisted, earlier: 0, more: count - shown.length };
}
