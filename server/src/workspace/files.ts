import { cached } from '@shared/collections';
import { type Dialect } from '@shared/languages/dialects';
import { LIMITS } from '@shared/limits';
import { uriOfLocation } from '@shared/protocol';
import { type GrammarLoader } from '../syntax/tree-sitter/grammars';
import { SegmentedText } from '../syntax/segmented-text';
import { SourceDocument } from '../syntax/source-document';
import { isInside, keyOf } from './locations';
import { type Reader } from './reader';

/** The text that an editor has open at a location, which wins over the disk. */
export type OpenTexts = (location: string) => SegmentedText | undefined;

export interface File {
  /** Undefined where it is missing. */
  readonly text: string | undefined;
  readonly stamp: string | undefined;
  /** When its stamp was last seen to hold. */
  checkedAt: number;
  /** A header is read in the language of each file that includes it. */
  readonly documents: Map<Dialect, SourceDocument>;
}

/** The other files that have been read. */
export class Files {
  private readonly files = new Map<string, File>();
  private characters = 0;
  /** A file that is forgotten leaves this map, so that a read which that overtakes is not kept. */
  private readonly beingRead = new Map<string, Promise<void>>();

  constructor(
    private readonly reader: Reader,
    private readonly loadGrammar: GrammarLoader,
    private readonly openTexts: OpenTexts,
  ) {}

  get isFull(): boolean {
    return this.characters > LIMITS.cachedCharacters || this.files.size > LIMITS.listedFiles;
  }

  get(location: string): File | undefined {
    return this.files.get(keyOf(location));
  }

  /** Those that have been read from a folder, or the one at this location. */
  within(location: string): string[] {
    return [...this.files.keys(), ...this.beingRead.keys()].filter((each) => isInside(each, location));
  }

  async stampOf(location: string, roots: readonly string[]): Promise<string | undefined> {
    const open = this.openTexts(location);
    if (!open) return this.reader.stamp(location, roots);
    return open.length <= LIMITS.otherFileBytes ? `open ${open.version}` : undefined;
  }

  read(location: string, roots: readonly string[]): Promise<void> {
    const key = keyOf(location);
    return cached(this.beingRead, key, () => {
      const reading: Promise<void> = this.load(location, roots).then((file) => {
        if (this.beingRead.get(key) !== reading) return;
        this.beingRead.delete(key);
        this.files.set(key, file);
        this.characters += file.text?.length ?? 0;
      });
      return reading;
    });
  }

  private async load(location: string, roots: readonly string[]): Promise<File> {
    const stamp = await this.stampOf(location, roots);
    const text = stamp && (this.openTexts(location)?.getText() ?? (await this.reader.read(location)));
    return { text, stamp, checkedAt: Date.now(), documents: new Map() };
  }

  async parse(location: string, file: File, dialect: Dialect): Promise<void> {
    const text = new SegmentedText(uriOfLocation(location), dialect.id, 0, file.text ?? '');
    const document = await SourceDocument.open(text, dialect, this.loadGrammar);
    cached(file.documents, dialect, () => document);
  }

  forget(location: string): void {
    const file = this.get(location);
    this.beingRead.delete(keyOf(location));
    this.files.delete(keyOf(location));
    this.characters -= file?.text?.length ?? 0;
    for (const document of file?.documents.values() ?? []) document.dispose();
  }

  forgetAll(): void {
    for (const location of [...this.files.keys()]) this.forget(location);
  }
}
