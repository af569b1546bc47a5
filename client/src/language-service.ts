import * as vscode from 'vscode';
import {
  type DocumentFilter,
  type BaseLanguageClient,
  type LanguageClientOptions,
  LSPErrorCodes,
  ResponseError,
  RevealOutputChannelOn,
  State,
} from 'vscode-languageclient';
import { InputError } from '@shared/input-error';
import {
  type Dialect,
  dialectOf,
  dialectOfPath,
  DIALECTS,
  DOUBTFUL_EXTENSIONS,
  SHARED_EXTENSIONS,
} from '@shared/languages/dialects';
import { HOVER_COMMANDS, type InitializationOptions, RULE_PLACEHOLDER, UNSAVED_NOTIFICATION } from '@shared/protocol';
import { readSettings } from '@shared/settings';
import { serveFiles } from './file-requests';
import { type Platform } from './platform';
import { FIXED_COMMAND, markDone } from './walkthrough';

/** A `vscode://` link would ask for permission on the desktop, so a rule's link runs this command. */
export const OPEN_RULE_COMMAND = 'normlens.openRule';

/** Views of other versions of a file, and logs, get no warnings. */
const QUIET_SCHEMES = new Set(['git', 'gitlens', 'output', 'debug', 'review', 'pr', 'conflictResolution']);

/** A shader that is open as plain text has the settings of its own language, such as those under `[glsl]`. */
export function settingsScopeOf(document: vscode.TextDocument | undefined): vscode.ConfigurationScope | undefined {
  const isPlain = document?.languageId === 'plaintext';
  const languageId = isPlain ? dialectOfPath(document.uri.path, () => document.getText())?.id : undefined;
  return document && languageId ? { uri: document.uri, languageId } : document;
}

export function dialectOfDocument(document: vscode.TextDocument): Dialect | undefined {
  const languages: unknown = vscode.workspace.getConfiguration('normlens', settingsScopeOf(document)).get('languages');
  const { settings } = readSettings({ languages });
  return dialectOf(document.languageId, document.uri.path, settings.languages, () => document.getText());
}

/** We match by language id and by file ending, so that we need not own either. */
function builtInFilters(): DocumentFilter[] {
  const dialects = Object.values(DIALECTS);
  const shaderEndings = dialects.flatMap(({ family, extensions }) => (family === 'shader' ? extensions : []));
  const pattern = (endings: readonly string[]): string => `**/*.{${endings.join(',')}}`;
  return [
    ...dialects.flatMap(({ languageIds }) => languageIds.map((language) => ({ language }))),
    {
      pattern: pattern([
        ...shaderEndings.filter((ending) => !SHARED_EXTENSIONS.includes(ending)),
        ...DOUBTFUL_EXTENSIONS,
      ]),
    },
    {
      language: 'plaintext',
      pattern: pattern(
        dialects.flatMap(({ family, isPage, extensions }) => (family === 'shader' || isPage ? extensions : [])),
      ),
    },
  ];
}

/** Runs the language server from the moment that a relevant document is open. */
export class LanguageService {
  private client: BaseLanguageClient | undefined;
  private readonly filters = builtInFilters();
  private readonly unsaved = new Set<string>();
  private queue: Promise<void> = Promise.resolve();
  private channel: vscode.LogOutputChannel | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly platform: Platform,
  ) {
    context.subscriptions.push(
      vscode.workspace.onDidOpenTextDocument((document) => this.serve([document])),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.announce(document, document.isDirty)),
      vscode.workspace.onDidCloseTextDocument((document) => this.announce(document, false)),
      vscode.workspace.onDidChangeConfiguration((change) => {
        // The client itself tells a running server, which has registered for that.
        if (change.affectsConfiguration('normlens')) this.serve(vscode.workspace.textDocuments);
      }),
    );
    this.serve(vscode.workspace.textDocuments);
  }

  /** Asks about a position. Null where the server does not read this document. */
  request<Result>(
    method: string,
    document: vscode.TextDocument,
    { line, character }: vscode.Position,
  ): Promise<Result | null> {
    return this.ask(method, document, { position: { line, character } });
  }

  async ask<Result>(method: string, document: vscode.TextDocument, parameters: object): Promise<Result | null> {
    await this.queue;
    if (!this.client?.isRunning() || !dialectOfDocument(document)) return null;
    try {
      return await this.client.sendRequest<Result | null>(method, {
        textDocument: { uri: this.client.code2ProtocolConverter.asUri(document.uri) },
        ...parameters,
      });
    } catch (error) {
      const isStale = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
      throw isStale ? new InputError('the file was edited meanwhile') : error;
    }
  }

  restart(): Promise<void> {
    this.enqueue(() => this.stop());
    this.serve(vscode.workspace.textDocuments);
    return this.queue;
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    // After a crash the client starts again by itself, and it cannot be stopped halfway.
    if (client?.state === State.Starting) await client.start();
    if (client?.isRunning()) await client.dispose();
  }

  private isMatched(document: vscode.TextDocument): boolean {
    return vscode.languages.match(this.filters as vscode.DocumentFilter[], document) > 0;
  }

  /** A header may have any ending. The server asks for its text only if something includes it. */
  private announce(document: vscode.TextDocument, isUnsaved: boolean): void {
    const uri = document.uri.toString();
    const wasUnsaved = this.unsaved.delete(uri);
    const counts = isUnsaved && !document.isUntitled && !this.isMatched(document);
    if (counts) this.unsaved.add(uri);
    if (!this.client?.isRunning() || !(counts || wasUnsaved)) return;
    this.client.sendNotification(UNSAVED_NOTIFICATION, { uri, isUnsaved: counts }).catch(() => undefined);
  }

  /** A step that fails is logged, and does not hold up the next. */
  private enqueue(step: () => Promise<void>): void {
    this.queue = this.queue.then(step).catch((error: unknown) => this.channel?.error(String(error)));
  }

  /** A client's filters are fixed, so a language that the user has just mapped gets a new client. So does a dead server. */
  private serve(documents: readonly vscode.TextDocument[]): void {
    this.enqueue(async () => {
      const relevant = documents.filter(dialectOfDocument);
      const unmatched = relevant.filter((document) => !this.isMatched(document));
      const isAlive = this.client?.state === State.Running || this.client?.state === State.Starting;
      if (relevant.length === 0 || (isAlive && unmatched.length === 0)) return;
      this.filters.push(...unmatched.map(({ languageId }) => ({ language: languageId })));
      await this.stop().catch((error: unknown) => this.channel?.error(String(error)));
      this.client = this.platform.createClient(this.clientOptions());
      serveFiles(this.client);
      this.client.onDidChangeState(({ newState }) => {
        if (newState !== State.Running) return;
        for (const document of vscode.workspace.textDocuments) this.announce(document, document.isDirty);
      });
      await this.client.start();
    });
  }

  private clientOptions(): LanguageClientOptions {
    if (!this.channel)
      this.context.subscriptions.push((this.channel = vscode.window.createOutputChannel('NormLens', { log: true })));
    const initializationOptions: InitializationOptions = {
      commandLinks: true,
      servesFiles: true,
      diagnosticsHelp: `command:${OPEN_RULE_COMMAND}?${encodeURIComponent(JSON.stringify([RULE_PLACEHOLDER]))}`,
    };
    return {
      documentSelector: [...this.filters],
      initializationOptions,
      outputChannel: this.channel,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      markdown: { isTrusted: { enabledCommands: Object.values(HOVER_COMMANDS) }, supportHtml: false },
      middleware: {
        async provideHover(document, position, token, next) {
          const hover = await next(document, position, token);
          if (hover) markDone('hover');
          return hover;
        },
        async provideCodeActions(document, range, context, token, next) {
          const actions = await next(document, range, context, token);
          for (const action of actions ?? [])
            if ('isPreferred' in action && action.isPreferred)
              action.command = { title: action.title, command: FIXED_COMMAND };
          return actions;
        },
        workspace: { configuration: ({ items }) => items.map(({ scopeUri }) => settingsFor(scopeUri)) },
        handleDiagnostics: (uri, diagnostics, next) => next(uri, QUIET_SCHEMES.has(uri.scheme) ? [] : diagnostics),
      },
    };
  }
}

/** LSP scopes settings by URI alone. */
function settingsFor(scopeUri: string | undefined): unknown {
  const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === scopeUri);
  return JSON.parse(JSON.stringify(vscode.workspace.getConfiguration('normlens', settingsScopeOf(document))));
}
