import type { ModuleFailure, ModuleRequest, ModuleSource, ScriptSyntax, Script } from '../gc/execution/run';
import type { ResolveRequest } from './resolver';

export interface LoadedFile extends ModuleSource {
  /** Where an editor finds it. */
  readonly path: string;
}

/** What the script's own path, package and `tsconfig.json` decide about it. */
export type OwnSyntax = ScriptSyntax & Pick<Script, 'realPath' | 'cwd' | 'fault'>;

/** What a run, or a stretch of one, has learnt from the disk. It is JSON. */
export interface Loaded {
  readonly own?: OwnSyntax;
  /** Without the script itself. */
  readonly files: readonly LoadedFile[];
  /** The name of a file, or a failure, for each `requestKey`. */
  readonly answers: readonly (readonly [request: string, answer: string | ModuleFailure])[];
  /** Requests that failed only because their files had not been fetched. Never empty. */
  readonly missed?: readonly ResolveRequest[];
}

/** Each request is remembered and reads the disk, so a script that makes up specifiers must be stopped. */
export const MAX_REQUESTS = 50_000;

export const TOO_MANY_REQUESTS: ModuleFailure = {
  code: 'ERR_TOO_MANY_MODULES',
  message: 'The script has asked for modules in more than 50,000 different ways.',
};

export function requestKey(specifier: string, importer: string, how: ModuleRequest): string {
  return JSON.stringify([specifier, importer, how]);
}

/** Answers a replay as the run was answered, whatever has become of the files. It reads none. */
export class RecordedModules {
  private own: OwnSyntax | undefined;
  private readonly files = new Map<string, ModuleSource>();
  private readonly answers = new Map<string, string | ModuleFailure>();

  constructor(private readonly main: Script) {}

  /** It also sees what is added later, so a replay can follow a run that is still under way. */
  get script(): Script {
    return { ...this.main, ...this.own, load: (...request) => this.answer(requestKey(...request)) };
  }

  add({ own, files, answers }: Loaded): void {
    this.own ??= own;
    for (const source of files) this.files.set(source.file, source);
    for (const [request, answer] of answers) this.answers.set(request, answer);
  }

  textOf(file: string): string {
    return file === this.main.file ? this.main.text : (this.files.get(file)?.text ?? '');
  }

  private source(name: string): ModuleSource {
    const main = { ...this.main, ...this.own };
    return this.files.get(name) ?? { ...main, format: main.format ?? 'heap', isPackage: false };
  }

  private answer(request: string): ModuleSource | ModuleFailure {
    const answer =
      this.answers.get(request) ?? (this.answers.size >= MAX_REQUESTS ? TOO_MANY_REQUESTS : NOT_RECORDED);
    return typeof answer === 'string' ? this.source(answer) : answer;
  }
}

const NOT_RECORDED: ModuleFailure = {
  code: 'MODULE_NOT_FOUND',
  message: 'The run did not load this module.',
};
