import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Grouping, Summary, SummaryOrder, SummaryRow } from '../../../view/protocol';
import { lineName } from '../../line-name';
import type { Store } from '../../store/store';
import { TextButton } from '../../widgets/buttons';
import { counted, formatBytes, formatCount } from '../../../text';
import { Note } from '../inspector/parts';

const FIRST_ROWS = 8;

const COLUMNS: readonly { order: SummaryOrder; title: string; meaning: string }[] = [
  { order: 'count', title: 'Count', meaning: 'How many are alive' },
  { order: 'bytes', title: 'Own', meaning: 'Their size, with their strings and backing stores' },
  { order: 'retained', title: 'Retained', meaning: 'Their size, with all that each alone keeps alive' },
  { order: 'change', title: 'Change', meaning: 'In count and own size, since the collection before' },
];

interface TableProps {
  readonly store: Store;
  readonly summary: Summary;
  readonly by: Grouping;
  readonly order: SummaryOrder;
}

export function GroupTable({ store, summary, by, order }: TableProps): VNode {
  const showsAll = useSignal(false);
  const { rows, omittedRows, lacksChange } = summary;
  const hasChange = lacksChange || rows[0].change !== undefined;
  const columns = COLUMNS.filter((column) => hasChange || column.order !== 'change');
  const sortedBy = order === 'change' && !hasChange ? 'retained' : order;
  return (
    <>
      <table class="summary-table" aria-label="Live objects">
        <thead>
          <tr>
            <th scope="col">{by === 'line' ? 'Made by' : 'Type'}</th>
            {columns.map((column) => (
              <th
                key={column.order}
                scope="col"
                class={`summary-column-${column.order}`}
                aria-sort={column.order === sortedBy ? 'descending' : undefined}
              >
                <button
                  title={`${column.meaning}. Click to sort.`}
                  onClick={() => store.prefer({ summaryOrder: column.order })}
                >
                  {column.title}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        {(showsAll.value ? rows : rows.slice(0, FIRST_ROWS)).map((row) => (
          <GroupRow key={row.title} store={store} row={row} hasChange={hasChange} />
        ))}
      </table>
      {showsAll.value && omittedRows > 0 && <Note>{counted(omittedRows, 'smaller row')} left out.</Note>}
      {rows.length > FIRST_ROWS && (
        <TextButton look="link" onClick={() => (showsAll.value = !showsAll.value)}>
          {showsAll.value ? 'Show fewer' : `Show ${rows.length - FIRST_ROWS} more`}
        </TextButton>
      )}
    </>
  );
}

function GroupRow({ store, row, hasChange }: { store: Store; row: SummaryRow; hasChange: boolean }): VNode {
  const { title, code, location, count, bytes, retained, change, ids } = row;
  const selected = store.selection.value.ids;
  const isChosen =
    ids.length > 0 && selected.length === ids.length && ids.every((id) => selected.includes(id));
  return (
    <tbody class="summary-group" data-chosen={isChosen} onClick={() => store.highlight({ ids })}>
      <tr>
        <th scope="row">
          <button class="summary-cut" title={title} aria-pressed={isChosen}>
            {title}
          </button>
        </th>
        <td>{formatCount(count)}</td>
        <td>{formatBytes(bytes)}</td>
        <td>{formatBytes(retained)}</td>
        {hasChange && (
          <td data-grew={(change?.count ?? 0) > 0}>{change ? signed(change.count, formatCount) : '…'}</td>
        )}
      </tr>
      {(location || Boolean(change?.bytes)) && (
        <tr class="summary-aside">
          <td colSpan={4}>
            {location && (
              <button
                class="summary-cut summary-source detail-code"
                title={`Show ${lineName(store, location)} in the editor`}
                onClick={() => store.execute({ type: 'reveal', location })}
              >
                {code}
              </button>
            )}
          </td>
          {hasChange && <td>{change && change.bytes !== 0 && signed(change.bytes, formatBytes)}</td>}
        </tr>
      )}
    </tbody>
  );
}

function signed(amount: number, format: (amount: number) => string): string {
  return amount === 0 ? '0' : `${amount > 0 ? '+' : '−'}${format(Math.abs(amount))}`;
}
