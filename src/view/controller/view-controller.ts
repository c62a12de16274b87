import type {
  AnyReply,
  ComparisonState,
  EditorCommand,
  HostMessage,
  HostTransport,
  PageMessage,
  Position,
  Query,
  ViewState,
} from '../protocol';
import type { ViewSource } from './view-source';
import { initialView } from './view-state';

/** The program that the view is part of. */
export interface ViewHost {
  execute(command: EditorCommand): void;
  setTitle(title: string): void;
  /** The source on show, or the user's place in it, has changed. */
  changed(): void;
}

/** A comparison of collectors, which covers the source's views while it is open. */
export interface ComparisonOverlay {
  readonly name: string;
  readonly state: ComparisonState;
  setOpen(isOpen: boolean): void;
}

/** Holds what the page shows, and answers the page. It outlives the page, which may come and go. */
export class ViewController {
  private page: HostTransport | undefined;
  private shownSource: ViewSource | undefined;
  private shownComparison: ComparisonOverlay | undefined;
  private viewState = initialView({ speed: 1 });

  constructor(private readonly host: ViewHost) {}

  get source(): ViewSource | undefined {
    return this.shownSource;
  }

  get comparison(): ComparisonOverlay | undefined {
    return this.shownComparison;
  }

  get view(): ViewState {
    return this.viewState;
  }

  get nextSourceId(): number {
    return (this.source?.state.id ?? 0) + 1;
  }

  get title(): string {
    const front = this.comparison?.state.isOpen ? this.comparison : this.source;
    return front ? `Heap: ${front.name}` : 'Heap';
  }

  /** Serves one page at a time. Returns a function that disconnects it, for when it has gone. */
  connect(page: HostTransport): () => void {
    this.page = page;
    const stopListening = page.listen((message) => this.page === page && this.receive(message));
    return () => {
      stopListening();
      if (this.page === page) this.page = undefined;
    };
  }

  /** Replaces all that the page holds, so that it asks every query again. */
  show(source: ViewSource, view: ViewState): void {
    this.shownSource = source;
    this.viewState = view;
    this.sync();
    this.host.changed();
  }

  /** Tells the page of a change in the source on show, and of any move that goes with it. */
  announce(message: HostMessage, move?: Partial<ViewState>): void {
    this.viewState = { ...this.view, ...move };
    this.send(message);
    this.host.changed();
  }

  /** Also for when the comparison on show has changed. */
  showComparison(comparison: ComparisonOverlay | undefined): void {
    this.shownComparison = comparison;
    this.host.setTitle(this.title);
    this.send({ type: 'comparison', comparison: comparison?.state });
  }

  /** Selects an object and brings the inspector to the front. */
  inspect(id: number): void {
    const preferences = { ...this.view.preferences, detailsTab: 'Inspector', detailsOpen: true };
    this.announce({ type: 'select', id }, { selection: { ids: [id] }, preferences });
  }

  /** With no page connected, the message is dropped. */
  send(message: HostMessage): void {
    this.page?.send(message);
  }

  private receive(message: PageMessage): void {
    switch (message.type) {
      case 'ready':
        return this.sync();
      case 'request':
        return void this.answer(message.source, message.query).then((reply) =>
          this.send({ type: 'reply', id: message.id, reply }),
        );
      case 'view':
        if (!this.isCurrent(message.source, message.view.position)) return;
        this.viewState = message.view;
        return this.host.changed();
      case 'seek':
        if (this.isCurrent(message.source, message.position)) this.source?.seek?.(message.position);
        return;
      case 'showComparison':
        return this.comparison?.setOpen(message.isOpen);
      case 'command':
        return this.host.execute(message.command);
    }
  }

  private async answer(sourceId: number, query: Query): Promise<AnyReply> {
    if (sourceId !== this.source?.state.id) return { status: 'superseded' };
    try {
      return await this.source.answer(query);
    } catch (error) {
      return { status: 'error', message: error instanceof Error ? error.message : String(error) };
    }
  }

  /** False for a message that the page sent before it heard of a newer source or stop. */
  private isCurrent(sourceId: number, position: Position): boolean {
    return sourceId === this.source?.state.id && !this.source.hasLeft?.(position);
  }

  private sync(): void {
    this.host.setTitle(this.title);
    this.send({
      type: 'sync',
      source: this.source?.state,
      view: this.view,
      comparison: this.comparison?.state,
    });
  }
}
