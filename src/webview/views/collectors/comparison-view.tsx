import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { ComparedCollector, ComparisonState } from '../../../view/protocol';
import { formatBytes, formatCount } from '../../../text';
import type { Store } from '../../store/store';
import { IconButton, TextButton } from '../../widgets/buttons';
import { Icon } from '../../widgets/icon';
import { formatPause, formatShare } from '../memory/quantities';
import { runUnder } from './collector-bar';
import './collectors.css';

interface Measure {
  readonly key: Exclude<keyof ComparedCollector, 'collector' | 'summary' | 'problem'>;
  readonly title: string;
  readonly meaning: string;
  readonly format: (value: number) => string;
}

const MEASURES: readonly Measure[] = [
  {
    key: 'collections',
    title: 'Collections',
    meaning: 'Each slice, minor collection or release is one',
    format: formatCount,
  },
  {
    key: 'maxPauseMs',
    title: 'Longest pause',
    meaning: 'Not counting the collection after the script’s end',
    format: formatPause,
  },
  {
    key: 'totalPauseMs',
    title: 'Total pause',
    meaning: 'Not counting the collection after the script’s end',
    format: formatPause,
  },
  {
    key: 'peakBytes',
    title: 'Peak heap',
    meaning: 'The most that was allocated at once, copies included',
    format: formatBytes,
  },
  {
    key: 'fragmentation',
    title: 'Fragmen\u00adtation',
    meaning: 'At the end, the share of the free bytes outside the largest free block',
    format: formatShare,
  },
  {
    key: 'leakedObjects',
    title: 'Leaked objects',
    meaning: 'Unreachable, and still allocated at the end',
    format: formatCount,
  },
];

interface Props {
  readonly store: Store;
  readonly comparison: ComparisonState;
}

/** The script under every collector, as a table and as bars. It takes the whole page. */
export function ComparisonView({ store, comparison }: Props): VNode {
  const { file, rows, status } = comparison;
  const top = useRef<HTMLElement>(null);
  // Opening it removes whatever had the focus.
  useEffect(() => void (document.hasFocus() && top.current?.focus()), []);
  return (
    <section ref={top} class="comparison" aria-label="Comparison" tabIndex={-1} data-status={status}>
      <header>
        <h1 title={file}>Collectors compared on {file}</h1>
        {status !== 'running' && (
          <IconButton
            icon="refresh"
            label="Compare again"
            onClick={() => store.execute({ type: 'compare' })}
          />
        )}
        <IconButton
          icon="close"
          label="Close the comparison"
          shortcut="Escape"
          onClick={() => store.showComparison(false)}
        />
      </header>
      <Status store={store} comparison={comparison} />
      {rows.length > 0 && (
        <>
          <Table store={store} comparison={comparison} />
          <div class="comparison-charts">
            {MEASURES.map((measure) => (
              <Chart key={measure.key} measure={measure} rows={rows} />
            ))}
          </div>
        </>
      )}
    </section>
  );
}

function Status({ store, comparison }: Props): VNode {
  const { status, progress, problem, rows, isOutOfDate } = comparison;
  const say = (tone: string, icon: string, text: string): VNode => (
    <div class="comparison-status" data-tone={tone} role="status">
      <Icon name={icon} spins={tone === 'busy'} />
      <p>{text}</p>
      {status === 'running' && (
        <>
          <progress aria-label="Collectors done" value={progress?.done} max={progress?.total} />
          <TextButton look="link" onClick={() => store.execute({ type: 'cancel' })}>
            Cancel
          </TextButton>
        </>
      )}
    </div>
  );
  if (status === 'running' && progress)
    return say(
      'busy',
      'loading',
      `Running under ${progress.collector}, ${progress.done + 1} of ${progress.total}.`,
    );
  if (status === 'cancelled') return say('info', 'debug-stop', 'The comparison was cancelled.');
  if (status === 'crashed') return say('error', 'error', `The engine stopped unexpectedly: ${problem}`);
  if (isOutOfDate) return say('warning', 'warning', 'Out of date. The script has changed.');
  if (rows.length === 0) return say('error', 'error', `There is nothing to compare. ${problem}`);
  return say(
    'info',
    'info',
    'Choose a row to run the script under that collector. Pauses vary from run to run.',
  );
}

function Table({ store, comparison: { rows, file } }: Props): VNode {
  const run = store.run.value;
  const setup = run?.file === file ? run.setup : undefined;
  return (
    <div class="comparison-scroll">
      <table class="comparison-table" aria-label="Figures by collector">
        <thead>
          <tr>
            <th scope="col">Collector</th>
            {MEASURES.map(({ key, title, meaning }) => (
              <th key={key} scope="col" title={meaning}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        {rows.map((row) => (
          <tbody
            key={row.collector}
            data-name={row.collector}
            onClick={() => runUnder(store, row.collector, setup?.own)}
          >
            <tr>
              <th scope="row">
                <button
                  class="link-button"
                  title={row.summary}
                  aria-current={row.collector === setup?.collector}
                >
                  {row.collector}
                </button>
              </th>
              {MEASURES.map(({ key, format }) => (
                <td key={key}>{format(row[key])}</td>
              ))}
            </tr>
            {row.problem && (
              <tr>
                <td class="comparison-problem" colSpan={MEASURES.length + 1} data-tone="error">
                  <Icon name="error" /> {row.problem} Its figures go up to there.
                </td>
              </tr>
            )}
          </tbody>
        ))}
      </table>
    </div>
  );
}

/** The table has every figure, so a screen reader is told only the extremes. */
function Chart({ measure, rows }: { measure: Measure; rows: readonly ComparedCollector[] }): VNode {
  const { key, title, meaning, format } = measure;
  const ranked = rows.toSorted((a, b) => a[key] - b[key]);
  const [least, most] = [ranked[0], ranked[ranked.length - 1]];
  const range =
    least[key] === most[key]
      ? `${format(most[key])} under all`
      : `from ${format(least[key])} under ${least.collector} to ${format(most[key])} under ${most.collector}`;
  return (
    <div class="comparison-chart" role="img" aria-label={`${title}: ${range}.`} data-measure={key}>
      <h2 title={meaning}>{title}</h2>
      {rows.map((row) => (
        <div
          key={row.collector}
          class="comparison-bar"
          data-name={row.collector}
          data-stopped={row.problem !== undefined}
        >
          <span>{row.collector}</span>
          <span class="comparison-track">
            {row[key] > 0 && <span style={{ width: `${(100 * row[key]) / most[key]}%` }} />}
          </span>
          <span data-tone={row.problem && 'error'}>
            {row.problem && <Icon name="error" />} {format(row[key])}
          </span>
        </div>
      ))}
    </div>
  );
}
