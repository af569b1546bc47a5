import {
  type Connection,
  DidChangeConfigurationNotification,
  type Hover,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { InputError, messageOf } from '@shared/input-error';
import {
  ARRAY_REQUEST,
  CONSTANTS_REQUEST,
  type ConstantsRequest,
  DIALECT_REQUEST,
  type InitializationOptions,
  INSPECTION_REQUEST,
  LAYOUT_REQUEST,
  type PositionRequest,
  type TextPosition,
  UNSAVED_NOTIFICATION,
  type UnsavedFile,
} from '@shared/protocol';
import { isRecord } from '@shared/settings';
import { arrayContextAt, constantsIn } from '../features/array-items';
import { viewerLayoutAt } from '../features/byte-maps';
import { codeActions } from '../features/code-actions';
import { hover } from '../features/hover';
import { inlayHints } from '../features/inlay-hints';
import { inspectionAt } from '../features/inspection';
import { type GrammarLoader } from '../syntax/tree-sitter/grammars';
import { fileNameOf, locationOf } from '../workspace/locations';
import { type Reader } from '../workspace/reader';
import { actionCapabilities, editOfCommand, queryOf, toCodeAction, toWorkspaceEdit } from './actions';
import { supportOf } from './client-support';
import { Configuration } from './configuration';
import { DiagnosticsPublisher } from './diagnostics-publisher';
import { Documents, type ReadyDocument } from './documents';
import { EditorReader } from './editor-reader';
import { toPlainText } from './plain-text';
import { WorkspaceEvents } from './workspace-events';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  inlayHintProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

function contentModified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
}

function asInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

/** `disk` is undefined on the web. `helpUri` is where the manual's page on diagnostics is, unless the client knows a better place. */
export function serve(
  connection: Connection,
  loadGrammar: GrammarLoader,
  disk: Reader | undefined,
  helpUri: string,
): void {
  const reader = new EditorReader(connection, disk);
  const configuration = new Configuration(connection);
  const documents = new Documents((text) => configuration.settingsFor(text), loadGrammar, reader);
  const diagnostics = new DiagnosticsPublisher(connection, documents);
  const events = new WorkspaceEvents(connection, documents.workspace);
  const refused = new WeakSet<object>();
  let options: InitializationOptions = {};
  let support = supportOf({});

  async function answer<T>({ uri }: { uri: string }, feature: (ready: ReadyDocument) => T | null): Promise<T | null> {
    diagnostics.noteRequest();
    const revision = documents.revisionOf(uri);
    const ready = await documents.get(uri);
    // Edits go on while we wait for settings, a grammar or other files, and the request's position belongs to the text before them.
    const isCurrent = (): boolean => documents.revisionOf(uri) === revision;
    const result = ready && isCurrent() ? await ready.ask(() => feature(ready)).catch(asInputError) : null;
    if (!isCurrent() || result === undefined) throw contentModified();
    if (!(result instanceof InputError)) return result;
    if (ready && !refused.has(ready.document)) configuration.warn(`${fileNameOf(locationOf(uri))}: ${result.message}.`);
    if (ready) refused.add(ready.document);
    return null;
  }

  function hoverAt({ document, settings }: ReadyDocument, position: TextPosition): Hover | null {
    const found = hover(document, position, settings, support.markdown && options.commandLinks === true);
    if (!found) return null;
    const {
      contents: { value },
      range,
    } = found;
    if (support.markdown) return { contents: { kind: MarkupKind.Markdown, value }, range };
    return { contents: { kind: MarkupKind.PlainText, value: toPlainText(value) }, range };
  }

  function refreshHints(): void {
    if (support.hintRefresh) connection.languages.inlayHint.refresh().catch(() => undefined);
  }

  function reloadSettings(): void {
    documents.forgetSettings();
    for (const uri of documents.uris()) diagnostics.schedule(uri);
    refreshHints();
  }

  documents.workspace.onStale = (stale) => {
    for (const { text } of stale) diagnostics.schedule(text.uri);
    refreshHints();
  };

  connection.onInitialize((parameters) => {
    const initializationOptions: unknown = parameters.initializationOptions;
    events.start(parameters);
    options = isRecord(initializationOptions) ? initializationOptions : {};
    support = supportOf(parameters.capabilities);
    reader.clientServesFiles = options.servesFiles === true;
    configuration.canPull = support.settingsPull;
    configuration.push(options.settings ?? options);
    diagnostics.helpUri = support.diagnosticLinks ? (options.diagnosticsHelp ?? helpUri) : undefined;
    return { capabilities: { ...CAPABILITIES, ...actionCapabilities(support) }, serverInfo: { name: 'NormLens' } };
  });

  connection.onInitialized(() => {
    events.listen(support);
    if (!support.settingsRegistration) return;
    // A change made before the client has registered us is never announced, hence the reload.
    connection.client
      .register(DidChangeConfigurationNotification.type, { section: 'normlens' })
      .then(reloadSettings, (error: unknown) =>
        connection.console.warn(`Changes to settings may be missed: ${messageOf(error)}`),
      );
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    configuration.push(settings);
    reloadSettings();
  });

  connection.onDidOpenTextDocument(({ textDocument }) => {
    documents.open(textDocument);
    diagnostics.schedule(textDocument.uri);
  });
  connection.onDidChangeTextDocument((change) => {
    documents.change(change);
    diagnostics.schedule(change.textDocument.uri);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    documents.close(textDocument.uri);
    diagnostics.clear(textDocument.uri);
  });

  connection.onNotification(UNSAVED_NOTIFICATION, ({ uri, isUnsaved }: UnsavedFile) => {
    reader.markUnsaved(locationOf(uri), isUnsaved);
    documents.workspace.changed(uri);
  });

  connection.onHover(({ textDocument, position }) => answer(textDocument, (ready) => hoverAt(ready, position)));
  connection.languages.inlayHint.on(({ textDocument, range }) =>
    answer(textDocument, ({ document, settings }) =>
      inlayHints(document, range, settings).map((hint) => ({ ...hint, paddingLeft: true })),
    ),
  );
  connection.onCodeAction(({ textDocument, range, context }) =>
    answer(textDocument, ({ document, settings }) => {
      const query = { ...queryOf(context), known: diagnostics.findingsIn(textDocument.uri) };
      return codeActions(document, range, query, settings).map((action) => toCodeAction(document, action, support));
    }),
  );
  connection.onExecuteCommand(async (command) => {
    const edit = editOfCommand(command);
    if (documents.versionOf(edit.uri) !== edit.version) throw contentModified();
    await connection.workspace.applyEdit(toWorkspaceEdit(edit, support));
  });
  connection.onRequest(INSPECTION_REQUEST, ({ textDocument, position }: PositionRequest) =>
    answer(textDocument, ({ document }) => inspectionAt(document, position)),
  );
  connection.onRequest(ARRAY_REQUEST, ({ textDocument, position }: PositionRequest) =>
    answer(textDocument, ({ document }) => arrayContextAt(document, position)),
  );
  connection.onRequest(CONSTANTS_REQUEST, ({ textDocument, spans }: ConstantsRequest) =>
    answer(textDocument, ({ document }) => constantsIn(document, spans)),
  );
  connection.onRequest(LAYOUT_REQUEST, ({ textDocument, position }: PositionRequest) =>
    answer(textDocument, ({ document }) => viewerLayoutAt(document, position)),
  );
  connection.onRequest(DIALECT_REQUEST, ({ textDocument, position }: PositionRequest) =>
    answer(textDocument, ({ document }) => document.unitAt(document.text.offsetAt(position)).dialect.id),
  );
  connection.listen();
}
