import { cached } from '@shared/collections';
import { type Dialect, dialectOfPath } from '@shared/languages/dialects';
import { LIMITS } from '@shared/limits';
import { type GrammarLoader } from '../syntax/tree-sitter/grammars';
import { type SourceDocument } from '../syntax/source-document';
import { type Reference, type Unit } from '../syntax/tree';
import { type File, Files, type OpenTexts } from './files';
import { inquire, type Inquiry } from './inquiry';
import { Listings } from './listings';
import { fileNameOf, folderOf, isInside, keyOf, locationOf } from './locations';
import { type Reader } from './reader';
import { resolve, type Surroundings } from './resolve';

/** An editor may not tell us of changes on disk, so what a document has read is looked at again after this long. */
const RECHECK_MILLISECONDS = 1000;

/** How we learn of changes on disk: the editor announces them, we have to look, or there are none during one run. */
export type Changes = 'announced' | 'unannounced' | 'none';

/** What is known about one document. */
interface Asker {
  /** Every location that it has looked at, found or not, by its key. */
  readonly dependencies: Map<string, string>;
  readonly searchedNames: Set<string>;
  answers?: { readonly inquiry: Inquiry; readonly includePaths: readonly string[] } | undefined;
  checkedAt: number;
}

/** Answers questions about documents, and reads the other files that the answers lead to. It owns every cache. */
export class Workspace {
  /** Called with the documents whose answers another file has changed. */
  onStale: (documents: readonly SourceDocument[]) => void = () => undefined;
  changes: Changes = 'unannounced';
  private folders: readonly string[] = [];
  private readonly files: Files;
  private readonly listings: Listings;
  private readonly askers = new Map<SourceDocument, Asker>();
  /** What the running question has found unread. */
  private wanted = new Map<string, () => Promise<void>>();

  constructor(reader: Reader, loadGrammar: GrammarLoader, openTexts: OpenTexts = () => undefined) {
    this.files = new Files(reader, loadGrammar, openTexts);
    this.listings = new Listings(reader, RECHECK_MILLISECONDS);
  }

  setFolders(uris: readonly string[]): void {
    this.folders = uris.map((uri) => locationOf(uri).replace(/\/$/, ''));
    this.files.forgetAll();
    this.invalidate(() => true);
  }

  /**
   * The question is asked again, from the start, for as long as it leads to files that have not been read.
   * Undefined where the document was edited or closed meanwhile.
   */
  async ask<T>(document: SourceDocument, includePaths: readonly string[], question: () => T): Promise<T | undefined> {
    const { revision } = document;
    const asker = cached(this.askers, document, (): Asker => {
      return { dependencies: new Map(), searchedNames: new Set(), checkedAt: Date.now() };
    });
    if (asker.dependencies.size > 0 && this.isOld(asker.checkedAt)) await this.recheck(document, asker);
    for (let round = 0; document.revision === revision; round++) {
      const wanted = (this.wanted = new Map<string, () => Promise<void>>());
      try {
        const answer = inquire(this.inquiryOf(document, asker, includePaths), question);
        if (wanted.size === 0 || round >= LIMITS.readingRounds) return answer;
      } finally {
        if (wanted.size > 0) asker.answers = undefined;
      }
      await Promise.all([...wanted.values()].map((read) => read()));
    }
    return undefined;
  }

  /** A file was edited, opened or closed in the editor. */
  changed(uri: string): void {
    this.forget([locationOf(uri)]);
  }

  /** A file or a whole folder was written, made or deleted. */
  changedOnDisk(uri: string, change: 'written' | 'made' | 'deleted'): Promise<void> {
    const location = locationOf(uri);
    this.forget(change === 'written' ? [location] : this.files.within(location));
    return this.relist(location, change !== 'deleted');
  }

  private forget(locations: readonly string[]): void {
    for (const location of locations) this.files.forget(location);
    this.invalidate(({ dependencies }) => locations.some((location) => dependencies.has(keyOf(location))));
  }

  private async relist(location: string, exists: boolean): Promise<void> {
    const names = await this.listings.update(location, exists);
    this.invalidateSearches((name) => names.has(name));
  }

  private invalidateSearches(hasMoved: (name: string) => boolean): void {
    this.invalidate(({ searchedNames }) => [...searchedNames].some(hasMoved));
  }

  close(document: SourceDocument): void {
    this.askers.delete(document);
    if (this.files.isFull) this.forgetAll();
  }

  private forgetAll(): void {
    this.files.forgetAll();
    this.invalidate(({ dependencies }) => dependencies.size > 0);
  }

  private invalidate(isAffected: (asker: Asker) => boolean): void {
    const stale = [...this.askers].filter(([, asker]) => isAffected(asker));
    for (const [, asker] of stale) asker.answers = undefined;
    if (stale.length > 0) this.onStale(stale.map(([document]) => document));
  }

  private rootsOf(location: string): readonly string[] {
    const isOutside = folderOf(location) !== '' && !this.folders.some((folder) => isInside(location, folder));
    return isOutside ? [folderOf(location)] : this.folders;
  }

  private isOld(checkedAt: number): boolean {
    return this.changes !== 'none' && Date.now() - checkedAt > RECHECK_MILLISECONDS;
  }

  private needsListing(root: string): boolean {
    return !this.listings.get(root) || (this.changes === 'unannounced' && this.listings.isOld(root));
  }

  private async list(root: string): Promise<void> {
    this.invalidateSearches(await this.listings.read(root));
  }

  private async recheckFile(location: string, roots: readonly string[]): Promise<void> {
    const [file, stamp] = [this.files.get(location), await this.files.stampOf(location, roots)];
    if (!file) return;
    file.checkedAt = Date.now();
    if (file.stamp === stamp) return;
    this.forget([location]);
    await this.relist(location, stamp !== undefined);
  }

  private async recheck(document: SourceDocument, asker: Asker): Promise<void> {
    asker.checkedAt = Date.now();
    const roots = this.rootsOf(locationOf(document.text.uri));
    const unlisted = asker.searchedNames.size > 0 ? roots.filter((root) => this.needsListing(root)) : [];
    await Promise.all([
      ...[...asker.dependencies.values()].map((location) => this.recheckFile(location, roots)),
      ...unlisted.map((root) => this.list(root)),
    ]);
  }

  private inquiryOf(document: SourceDocument, asker: Asker, includePaths: readonly string[]): Inquiry {
    const { unit } = document;
    const { answers } = asker;
    const isCurrent = answers?.inquiry.unit === unit && answers.includePaths === includePaths;
    if (isCurrent && answers.inquiry.spent < LIMITS.rememberedSteps) return answers.inquiry;
    const own = locationOf(unit.uri);
    const around = this.surroundings(own, asker, includePaths);
    const unitOf = (reference: Reference, from: Unit): Unit | undefined => {
      const location = resolve(reference, locationOf(from.uri), around);
      if (location && keyOf(location) === keyOf(own)) return unit;
      const dialect = reference.kind === 'script' ? dialectOfPath(location ?? '') : from.dialect;
      return location && dialect ? this.unitAt(location, dialect) : undefined;
    };
    asker.answers = { inquiry: { unit, tables: new Map(), spent: 0, unitOf }, includePaths };
    return asker.answers.inquiry;
  }

  private surroundings(own: string, asker: Asker, includePaths: readonly string[]): Surroundings {
    const roots = this.rootsOf(own);
    let isUnread = false;
    const fileAt = (location: string): Pick<File, 'text'> | undefined => {
      if (keyOf(location) === keyOf(own)) return { text: '' };
      if (!roots.some((root) => isInside(location, root))) return { text: undefined };
      const file = this.files.get(location);
      // What another document has read a while ago may no longer hold.
      const isInherited = file && !asker.dependencies.has(keyOf(location)) && this.isOld(file.checkedAt);
      asker.dependencies.set(keyOf(location), location);
      if (!file) this.wanted.set(location, () => this.files.read(location, roots));
      if (isInherited) this.wanted.set(location, () => this.recheckFile(location, roots));
      return file;
    };
    return {
      roots,
      includePaths,
      textOf: (location) => fileAt(location)?.text,
      firstOf(locations) {
        const files = locations.map(fileAt);
        isUnread = files.includes(undefined);
        return isUnread ? undefined : locations[files.findIndex((file) => file?.text !== undefined)];
      },
      // Listing the workspace is the last resort, so it waits until the nearer places are known to fail.
      endingIn: (path) => (isUnread ? [] : this.endingIn(path, roots, asker)),
    };
  }

  private endingIn(path: string, roots: readonly string[], asker: Asker): string[] {
    const name = fileNameOf(path);
    const isFirstSearch = asker.searchedNames.size === 0;
    asker.searchedNames.add(name);
    const named = roots.flatMap((root) => {
      const listing = this.listings.get(root);
      if (!listing || (isFirstSearch && this.needsListing(root)))
        this.wanted.set(`list ${root}`, () => this.list(root));
      return listing?.named(name) ?? [];
    });
    return [...new Set(named)].filter((location) => location.endsWith(path));
  }

  private unitAt(location: string, dialect: Dialect): Unit | undefined {
    const file = this.files.get(location);
    const document = file?.documents.get(dialect);
    if (file && !document)
      this.wanted.set(`${dialect.id} ${location}`, () => this.files.parse(location, file, dialect));
    return document?.unit;
  }
}
