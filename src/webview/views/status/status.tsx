import type { VNode } from 'preact';
import type { RunState } from '../../../extension/panel/messages';
import type { Store } from '../../store/store';
import { TextButton } from '../../widgets/buttons';
import { Icon } from '../../widgets/icon';
import './status.css';

interface Notice {
  readonly tone: 'info' | 'busy' | 'error';
  readonly icon: string;
  readonly title: string;
  readonly detail?: string;
  readonly advice: string;
  readonly actions: readonly { readonly label: string; readonly perform: () => void }[];
}

function noticeOf(store: Store, run: RunState | undefined): Notice {
  const runAction = { label: run ? 'Run again' : 'Run GC', perform: () => store.execute({ type: 'run' }) };
  const isEmpty = !run?.collectionCount;
  switch (run?.status) {
    case undefined:
      return {
        tone: 'info',
        icon: 'type-hierarchy-sub',
        title: 'No heap to show yet',
        advice: 'Open a .heap file and run it to watch the collector mark and sweep its objects.',
        actions: [runAction],
      };
    case 'running':
      return {
        tone: 'busy',
        icon: 'loading',
        title: `Running ${run.file}`,
        advice: isEmpty
          ? 'The first collection appears here as soon as it happens. Call gc() in the script to ask for one.'
          : 'More collections may follow.',
        actions: [{ label: 'Cancel', perform: () => store.execute({ type: 'cancel' }) }],
      };
    case 'finished':
      return {
        tone: 'info',
        icon: 'info',
        title: `${run.file} ended with no collection`,
        advice: 'Call gc() in the script to ask for one.',
        actions: [runAction],
      };
    case 'cancelled':
      return {
        tone: 'info',
        icon: 'debug-stop',
        title: 'The run was cancelled',
        advice: isEmpty ? 'It had not reached a collection.' : 'These are its collections until then.',
        actions: [runAction],
      };
    case 'failed': {
      const location = run.problem?.location;
      const reveal = location && {
        label: `Go to line ${location.line}`,
        perform: () => store.execute({ type: 'reveal', location }),
      };
      return {
        tone: 'error',
        icon: 'error',
        title: 'The script stopped with an error',
        detail: run.problem?.message,
        advice: isEmpty ? 'Fix it and run again.' : 'These are its collections until then.',
        actions: reveal ? [reveal, runAction] : [runAction],
      };
    }
    case 'crashed':
      return {
        tone: 'error',
        icon: 'error',
        title: 'The engine stopped unexpectedly',
        detail: run.problem?.message,
        advice: 'If it ran short of memory, lower heapscript.heapSize in the settings.',
        actions: [runAction],
      };
  }
}

/** Fills the page while there is no collection to show. */
export function StatusPage({ store }: { store: Store }): VNode | null {
  if (store.epoch.value === 0) return null;
  const { tone, icon, title, detail, advice, actions } = noticeOf(store, store.run.value);
  return (
    <div key={tone} class="status-page" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon name={icon} spins={tone === 'busy'} />
      <h1>{title}</h1>
      {detail && <p class="status-detail">{detail}</p>}
      <p>{advice}</p>
      <div class="status-actions">
        {actions.map(({ label, perform }, index) => (
          <TextButton key={label} look={index === 0 ? 'primary' : 'link'} onClick={perform}>
            {label}
          </TextButton>
        ))}
      </div>
    </div>
  );
}

/** One line above the views, when there is something to say about the run or about showing it. */
export function StatusBanner({ store }: { store: Store }): VNode | null {
  const [run, failure] = [store.run.value, store.failure.value];
  if (failure === undefined && run?.status === 'finished') return null;
  const { tone, icon, title, detail, advice, actions } =
    failure === undefined ? noticeOf(store, run) : failureNotice(store, failure);
  return (
    <div class="status-banner" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon name={icon} spins={tone === 'busy'} />
      <p title={detail}>{detail ? `${title}: ${detail}` : `${title}. ${advice}`}</p>
      {actions.map(({ label, perform }) => (
        <TextButton key={label} look="link" onClick={perform}>
          {label}
        </TextButton>
      ))}
    </div>
  );
}

function failureNotice(store: Store, detail: string): Notice {
  return {
    tone: 'error',
    icon: 'error',
    title: 'This collection cannot be shown',
    detail,
    advice: '',
    actions: [{ label: 'Try again', perform: () => store.reload() }],
  };
}
