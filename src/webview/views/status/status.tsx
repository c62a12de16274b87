import type { VNode } from 'preact';
import type { RunState } from '../../../view/protocol';
import { lineName } from '../../line-name';
import type { Store } from '../../store/store';
import { TextButton } from '../../widgets/buttons';
import { Icon } from '../../widgets/icon';
import { WithCode } from '../../widgets/with-code';
import './status.css';

interface Notice {
  readonly tone: 'info' | 'warning' | 'busy' | 'error';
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
        advice: 'Open a .heap file and run it to watch the collector at work on its objects.',
        actions: [runAction],
      };
    case 'running': {
      const toCome = isEmpty
        ? 'The first collection appears here as soon as it happens. Call gc() in the script to ask for one.'
        : 'More collections may follow.';
      return {
        tone: 'busy',
        icon: 'loading',
        title: run.hasEnded ? `${run.file} has ended` : `Running ${run.file}`,
        advice: run.hasEnded ? 'Its findings are being confirmed.' : toCome,
        actions: [{ label: 'Cancel', perform: () => store.execute({ type: 'cancel' }) }],
      };
    }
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
        advice: run.hasEnded
          ? 'The script had ended, but its findings were not confirmed.'
          : isEmpty
            ? 'It had not reached a collection.'
            : 'These are its collections until then.',
        actions: [runAction],
      };
    case 'failed': {
      const location = run.problem?.location;
      const reveal = location && {
        label: `Go to ${lineName(store, location)}`,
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
  const run = store.run.value;
  const isStale = run?.isOutOfDate && run.status !== 'running';
  const { tone, icon, title, detail, advice, actions } = isStale
    ? outOfDateNotice(store)
    : noticeOf(store, run);
  return (
    <div key={tone} class="status-page" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon name={icon} spins={tone === 'busy'} />
      <h1>{title}</h1>
      {detail && (
        <p class="status-detail">
          <WithCode text={detail} />
        </p>
      )}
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
export function StatusBanner({ store }: { store: Store }): VNode {
  const [run, failure] = [store.run.value, store.failure.value];
  if (run?.debug) {
    const notice = failure === undefined ? debugNotice(store, run) : failureNotice(store, failure);
    return <>{notice && <Banner {...notice} />}</>;
  }
  return (
    <>
      {failure !== undefined && <Banner {...failureNotice(store, failure)} />}
      {run?.isOutOfDate && <Banner {...outOfDateNotice(store)} />}
      {failure === undefined && run && isWorthSaying(run) && <Banner {...noticeOf(store, run)} />}
    </>
  );
}

/** Once the script is edited, how its old text ended is stale; but a run under way still needs its Cancel. */
function isWorthSaying({ status, isOutOfDate }: RunState): boolean {
  return status === 'running' || (status !== 'finished' && !isOutOfDate);
}

function debugNotice(store: Store, { debug, isOutOfDate }: RunState): Notice | undefined {
  if (debug?.activity !== 'ended') {
    const advice = 'The script has changed. Restart the debugger to run the new text.';
    return isOutOfDate ? { ...outOfDateNotice(store), advice, actions: [] } : undefined;
  }
  return {
    tone: 'info',
    icon: 'debug-stop',
    title: 'Debugging has ended',
    advice: 'This is the heap at its last stop.',
    actions: [
      { label: 'Debug again', perform: () => store.execute({ type: 'debug' }) },
      { label: 'Run GC', perform: () => store.execute({ type: 'run' }) },
    ],
  };
}

function outOfDateNotice(store: Store): Notice {
  return {
    tone: 'warning',
    icon: 'warning',
    title: 'Out of date',
    advice: 'The script has changed.',
    actions: [{ label: 'Run again', perform: () => store.execute({ type: 'run' }) }],
  };
}

function Banner({ tone, icon, title, detail, advice, actions }: Notice): VNode {
  return (
    <div class="status-banner" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon name={icon} spins={tone === 'busy'} />
      <p title={detail}>
        <WithCode text={detail ? `${title}: ${detail}` : `${title}. ${advice}`} />
      </p>
      {actions.map(({ label, perform }) => (
        <TextButton key={label} look="link" onClick={perform}>
          {label}
        </TextButton>
      ))}
    </div>
  );
}

function failureNotice(store: Store, detail: string): Notice {
  const shown = store.isBareGraph.value ? 'heap' : store.stop.value ? 'stop' : 'collection';
  return {
    tone: 'error',
    icon: 'error',
    title: `This ${shown} cannot be shown`,
    detail,
    advice: '',
    actions: [{ label: 'Try again', perform: () => store.reload() }],
  };
}
