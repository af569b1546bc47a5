import { type DidChangeTextDocumentParams, type TextDocumentItem } from 'vscode-languageserver';
import { dialectOf, isDoubtful } from '@shared/languages/dialects';
import { type Settings } from '@shared/settings';
import { type Ask } from '../features/diagnostics';
import { type GrammarLoader } from '../syntax/tree-sitter/grammars';
import { applyChange, SourceDocument } from '../syntax/source-document';
import { SegmentedText } from '../syntax/segmented-text';
import { keyOf, locationOf } from '../workspace/locations';
import { type Reader } from '../workspace/reader';
import { Workspace } from '../workspace/workspace';

export interface ReadyDocument {
  readonly document: SourceDocument;
  readonly settings: Settings;
  readonly ask: Ask;
}

export type SettingsSource = (text: SegmentedText) => Promise<Settings>;

interface Entry {
  readonly text: SegmentedText;
  /** Replaced at each edit. A client's version numbers can start again when it reopens a file. */
  revision: symbol;
  source?: SourceDocument | undefined;
  ready?: Promise<ReadyDocument | undefined> | undefined;
}

function pathOf({ text }: Entry): string {
  return text.uri.replace(/[?#].*/, '');
}

/** The open documents, each with its settings and, where it is in one of our languages, its syntax. */
export class Documents {
  readonly workspace: Workspace;
  private readonly entries = new Map<string, Entry>();
  private readonly textsByLocation = new Map<string, SegmentedText>();

  constructor(
    private readonly settingsFor: SettingsSource,
    private readonly loadGrammar: GrammarLoader,
    reader: Reader,
  ) {
    this.workspace = new Workspace(reader, loadGrammar, (location) => this.textsByLocation.get(keyOf(location)));
  }

  uris(): string[] {
    return [...this.entries.keys()];
  }

  revisionOf(uri: string): symbol | undefined {
    return this.entries.get(uri)?.revision;
  }

  versionOf(uri: string): number | undefined {
    return this.entries.get(uri)?.text.version;
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    this.close(uri);
    const opened = new SegmentedText(uri, languageId, version, text);
    this.entries.set(uri, { text: opened, revision: Symbol() });
    this.textsByLocation.set(keyOf(locationOf(uri)), opened);
    this.workspace.changed(uri);
  }

  change({ textDocument, contentChanges }: DidChangeTextDocumentParams): void {
    const entry = this.entries.get(textDocument.uri);
    if (!entry) return;
    entry.revision = Symbol();
    entry.text.version = textDocument.version;
    for (const change of contentChanges) applyChange(entry.text, change, entry.source);
    if (isDoubtful(pathOf(entry))) entry.ready = undefined;
    this.workspace.changed(textDocument.uri);
  }

  close(uri: string): void {
    const entry = this.entries.get(uri);
    if (!entry) return;
    this.release(entry);
    this.entries.delete(uri);
    this.textsByLocation.delete(keyOf(locationOf(uri)));
    this.workspace.changed(uri);
  }

  forgetSettings(): void {
    for (const entry of this.entries.values()) entry.ready = undefined;
  }

  async get(uri: string): Promise<ReadyDocument | undefined> {
    for (;;) {
      const entry = this.entries.get(uri);
      if (!entry) return undefined;
      const pending = (entry.ready ??= this.prepare(entry));
      const ready = await pending.catch((error: unknown) => {
        // The next request tries again.
        if (entry.ready === pending) entry.ready = undefined;
        throw error;
      });
      // The document may have been closed, or its settings changed, while we waited.
      if (this.entries.get(uri)?.ready === pending && (!ready || ready.document === entry.source)) return ready;
      if (entry.ready === pending) entry.ready = undefined;
    }
  }

  private async prepare(entry: Entry): Promise<ReadyDocument | undefined> {
    const settings = await this.settingsFor(entry.text);
    const dialect = dialectOf(entry.text.languageId, pathOf(entry), settings.languages, () => entry.text.getText());
    if (dialect !== entry.source?.dialect) {
      const source = dialect && (await SourceDocument.open(entry.text, dialect, this.loadGrammar));
      this.release(entry);
      entry.source = source;
    }
    const document = entry.source;
    if (!document) return undefined;
    return { document, settings, ask: (question) => this.workspace.ask(document, settings.includePaths, question) };
  }

  private release({ source }: Entry): void {
    if (source) this.workspace.close(source);
    source?.dispose();
  }
}
