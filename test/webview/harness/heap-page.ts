import { Execution, type OptionLayers, type RunResult } from '../../../src/gc/execution/run';
import { ScriptPresenter } from '../../../src/view/controller/script-presenter';
import type { ShownRun } from '../../../src/view/controller/shown-run';
import { HeapViewService } from '../../../src/view/replay/heap-view-service';
import { ViewPage } from './view-page';

const URI = 'file:///test.heap';

/** A page that shows scripts, with the real view service and engine. */
export class HeapPage extends ViewPage {
  readonly service = new HeapViewService();
  readonly scriptContext = {
    controller: this.controller,
    replay: this.service,
    uriOfPath: (path: string) => `file://${path}`,
  };
  readonly scripts = new ScriptPresenter(this.scriptContext);

  get shownRun(): ShownRun {
    return this.scripts.run!;
  }

  /** Runs a script to its end, as Run GC does, and waits for the first picture. */
  async run(text: string, layers: OptionLayers = {}): Promise<RunResult> {
    const execution = this.begin(text, layers);
    while (!execution.run(1_000_000));
    const result = execution.result();
    this.shownRun.finish(result);
    await this.settled();
    return result;
  }

  /** Starts a run that the test drives with `execution.run(steps)`. */
  begin(text: string, layers: OptionLayers = {}): Execution {
    const script = { file: 'test.heap', text };
    const shown = this.scripts.beginRun(URI, script, layers);
    return new Execution(script, layers, {
      collection: (record) => shown.addCollections([record]),
    });
  }

  /** As if the script's text in the editor were now this. */
  edit(text: string): void {
    this.shownRun.fileEdited(URI, text);
  }

  phase(): Promise<string | null> {
    return this.page.locator('#app').getAttribute('data-phase');
  }

  /** From 0. */
  async collection(): Promise<number> {
    return Number(await this.page.locator('#app').getAttribute('data-collection'));
  }

  sentence(): Promise<string> {
    return this.page.locator('.narration-sentence').innerText();
  }
}
