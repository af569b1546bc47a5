// The one reader of "the numbers here", for every command that takes numbers from an editor or from typed text.

import { at, cached, unique } from '../collections';
import { InputError, quote } from '../input-error';
import { type Dialect } from '../languages/dialects';
import { printPlace, type Span } from '../text';
import { finish, type Work } from '../work';
import { countOf, type Entry, isCode, NOT_A_NUMBER, type Value } from './entries';
import { type Reach, selectedTokens, tokensAtCursor } from './extent';
import { groupAt, holdsData, type StatedArray, statedArrayOf } from './groups';
import { Arithmetic, type Stretch } from './operands';
import { Scan } from './scan';
import { StretchReader } from './stretch-reader';

export { type Colour, countOf, type Entry, isCode, type Numeral, type Unread, type Value } from './entries';
export { type Reach } from './extent';

export interface Selection extends Span {
  /** The language inside the string that it lies in, where that is a shader. */
  readonly embedded?: Dialect | undefined;
}

export interface Source {
  readonly text: string;
  /** Undefined for plain text, and for a language that we do not know. */
  readonly dialect: Dialect | undefined;
  readonly selections: readonly Selection[];
}

/** What one selection holds. The number of `vec3(0.5)` is there three times, as one object. */
export interface Passage {
  readonly entries: readonly Entry[];
  readonly dialect: Dialect | undefined;
  readonly place: 'code' | 'string' | 'comment';
  /** Its numbers are the items of a list in brackets. */
  readonly isListed: boolean;
  readonly array: StatedArray | undefined;
  readonly widths: ReadonlySet<number>;
  readonly hasVectors: boolean;
}

export interface Numbers {
  readonly text: string;
  /** In the order of the text, and only those that hold something. */
  readonly passages: readonly Passage[];
  /** How anything ambiguous was read. */
  readonly notes: readonly string[];
}

/** `0,5` is a half where decimal commas are used, and two numbers elsewhere. Gives the text with points, and a note. */
function withDecimalPoints(text: string, isLikely: (group: string) => boolean): [text: string, note?: string] {
  // A table's heading and labels have no say.
  const groups = text.split(/[\s;]+/).filter((group) => /^[^a-z]|,/i.test(group));
  const ambiguous = groups.find((group) => /^[+-]?\d+,\d+%?$/.test(group));
  if (!ambiguous || !groups.every((group) => /^[+-]?\d+(,\d+)?%?$/.test(group))) return [text];
  const [whole, tail] = ambiguous.split(',');
  if (groups.some(isLikely))
    return [
      text.replaceAll(',', '.'),
      `${ambiguous} was read as ${whole}.${tail}; for two values, write ${whole}, ${tail}`,
    ];
  return [text, `${ambiguous} was read as two numbers, ${whole} and ${tail}`];
}

/** Typeset text has other minus signs, of the same length. */
function withPlainMinus(text: string): string {
  return text.replace(/[−–]/g, '-');
}

export interface Options {
  readonly reach: Reach;
  /** The numbers are values, so that a comma may be a decimal one. */
  readonly allowsFractions: boolean;
}

const PAUSE_ROWS = 256;

class SourceReader {
  readonly notes: string[] = [];
  private readonly inner = new Map<string, Scan>();
  private readonly settled = new Map<string, Scan>();
  private readonly arithmetic = new Map<Scan, Arithmetic>();

  constructor(
    private readonly outer: Scan,
    private readonly options: Options,
  ) {}

  /** A selection inside a string or a comment is read as a text of its own. */
  private *scanFor(selection: Selection): Work<{ scan: Scan; place: Passage['place'] }> {
    let [scan, place]: [Scan, Passage['place']] = [this.outer, 'code'];
    // A page holds its shaders in no string.
    if (selection.embedded && !scan.stringAround(selection)) scan = yield* this.scanOf(scan.span, selection.embedded);
    for (let inside = scan.stringAround(selection); inside; inside = scan.stringAround(selection))
      [scan, place] = [yield* this.scanOf(inside, selection.embedded), 'string'];
    const comment = scan.commentAround(selection);
    if (comment) return { scan: yield* this.scanOf({ ...comment, start: afterMark(scan, comment) }), place: 'comment' };
    return { scan: scan === this.outer ? yield* this.withCommasSettled(selection) : scan, place };
  }

  private *scanOf(span: Span, dialect?: Dialect): Work<Scan> {
    const key = `${span.start} ${span.end} ${dialect?.id}`;
    const scan = this.inner.get(key) ?? (yield* Scan.of(this.outer.source, dialect, span));
    this.inner.set(key, scan);
    return scan;
  }

  /** In a file, `0,1` is likelier a row of a table than a tenth. */
  private *withCommasSettled(selection: Span): Work<Scan> {
    const { outer } = this;
    const isListed = outer.parent(outer.indexAfter(selection.start)) >= 0;
    if (outer.dialect || !this.options.allowsFractions || isListed) return outer;
    const { start, end } = selection.start === selection.end ? outer.span : selection;
    const known = this.settled.get(`${start} ${end}`);
    if (known) return known;
    const given = outer.source.slice(start, end);
    const [text, note] = withDecimalPoints(given, (group) => /^[+-]?0,(?![01]$)/.test(group));
    // Only a table with another separator leaves room for doubt.
    if (note && (text !== given || /[;\t]/.test(given))) this.notes.push(note);
    const scan =
      text === given ? outer : yield* Scan.of(outer.source.slice(0, start) + text, undefined, { start, end });
    this.settled.set(`${start} ${end}`, scan);
    return scan;
  }

  *read(selection: Selection): Work<Passage | undefined> {
    const { scan, place } = yield* this.scanFor(selection);
    const isCursor = selection.start === selection.end;
    const stretches = isCursor
      ? tokensAtCursor(scan, selection.start, this.options.reach)
      : [selectedTokens(scan, selection)];
    const arithmetic = cached(this.arithmetic, scan, () => new Arithmetic(scan));
    const readers: StretchReader[] = [];
    for (const stretch of stretches) {
      readers.push(yield* new StretchReader(scan, stretch, arithmetic).read());
      if (readers.length % PAUSE_ROWS === 0) yield readers.length / stretches.length;
    }
    const entries = readers.flatMap((reader) => reader.entries);
    const widths = new Set(readers.flatMap((reader) => [...reader.widths]));
    const hasVectors = readers.some((reader) => reader.hasVectors);
    const [first] = entries;
    if (!first) return undefined;
    const [count] = readers.flatMap(({ passedOver }) => passedOver);
    if (count) this.notes.push(`${describe(scan.source, count)} stands beside the list, and was passed over`);
    const holder = scan.parent(scan.indexAfter(first.start));
    const isListed = holdsData(groupAt(scan, holder));
    const array = isListed ? statedArrayOf(scan, holder) : undefined;
    return { entries, dialect: scan.dialect, place, isListed, array, widths, hasVectors };
  }
}

function afterMark({ source }: Scan, { start }: Span): number {
  return start + (source.charAt(start) === '/' ? 2 : 1);
}

/** Reads every selection. A number that several of them take counts once. */
export function* readNumbers({ text, dialect, selections }: Source, options: Options): Work<Numbers> {
  const reader = new SourceReader(yield* Scan.of(withPlainMinus(text), dialect), options);
  const passages: Passage[] = [];
  let taken = -1;
  for (const selection of selections.toSorted((a, b) => a.start - b.start)) {
    const passage = yield* reader.read(selection);
    const entries = passage?.entries.filter(({ start }) => start >= taken) ?? [];
    if (!passage || entries.length === 0) continue;
    passages.push({ ...passage, entries });
    taken = at(entries, entries.length - 1).end;
  }
  return { text, passages, notes: unique(reader.notes) };
}

/** The user's own text, with its place. */
export function describe(text: string, { start, end }: Span): string {
  return `${quote(text.slice(start, end))} at ${printPlace(text, start)}`;
}

const HOW_TO_WRITE = 'write 0.25, -1/3, 25%, 0x80 or #336699';

/** Typed text holds nothing but its numbers, so whatever else stands after the first of them is a slip. */
function checkTyped(scan: Scan, { entries, strays }: StretchReader, notes: string[]): void {
  const start = entries[0]?.start ?? Infinity;
  for (const index of strays) {
    const word = quote(scan.text(index));
    if (scan.text(index + 1) === '(') throw new InputError(`${word} makes no vector or list of numbers`);
    const isKey = /^[:=]$/.test(scan.text(index + 1));
    const isLabel = scan.spanOf(index).start < start && entries.length > 0 && scan.is(index, 'word');
    // The `ff` of `ff 80 40` is no label.
    if (!isKey && (!isLabel || /^([\da-f]{2})+$/i.test(scan.text(index))))
      throw new InputError(`${word} is not a number; ${HOW_TO_WRITE}`);
    if (!isKey) notes.push(`${word} was passed over`);
  }
  const [comment] = scan.comments.filter(({ start: each }) => scan.source.charAt(each) === '#');
  if (comment)
    throw new InputError(`${quote(scan.source.slice(comment.start, comment.end))} is not a colour; ${HOW_TO_WRITE}`);
}

export interface Typed {
  readonly values: readonly Value[];
  readonly array: StatedArray | undefined;
  readonly notes: readonly string[];
}

/** Reads what was typed into the palette, the inspector or the command line. */
export function readTyped(typed: string, allowsFractions: boolean): Typed {
  const isDecimal = (group: string): boolean => allowsFractions && /^[+-]?0,|,.*%/.test(group);
  // Nobody types a bullet, so a minus belongs to the number after it.
  const [text, note] = withDecimalPoints(withPlainMinus(typed).replace(/^\s*- +/, '-'), isDecimal);
  // Nor does anybody type a comment, so a short colour before a blank is one.
  const scan = finish(Scan.of(text.replace(/(?<=#[\da-f]{3,4})\s(?=\s*[\w.])/gi, ','), undefined));
  const everything: Stretch = [0, scan.count - 1];
  const reader = finish(new StretchReader(scan, everything).read());
  const notes = note ? [note] : [];
  const values = reader.entries.map((entry) => {
    if (entry.kind !== 'unread') return entry;
    const problem =
      isCode(entry) || entry.obstacle === NOT_A_NUMBER ? `${NOT_A_NUMBER}; ${HOW_TO_WRITE}` : entry.obstacle;
    throw new InputError(`${quote(text.slice(entry.start, entry.end))} ${problem}`);
  });
  checkTyped(scan, reader, notes);
  const [first] = values;
  if (!first)
    throw new InputError(text.trim() ? `${quote(text.trim())} is not a number; ${HOW_TO_WRITE}` : 'there is no number');
  const holder = scan.parent(scan.indexAfter(first.start));
  return { values, array: holder < 0 ? undefined : statedArrayOf(scan, holder), notes };
}

export interface Components {
  /** How many numbers make one element. */
  readonly count: number;
  /** Vectors or nested lists state it. Otherwise the selections or the lines only suggest it. */
  readonly isStated: boolean;
}

function sumOf(entries: readonly Entry[]): number {
  return entries.reduce((sum, entry) => sum + countOf(entry), 0);
}

function lineLengths(text: string, entries: readonly Entry[]): Set<number> {
  const lengths = new Set<number>();
  let length = 0;
  for (const [index, entry] of entries.entries()) {
    length += countOf(entry);
    if (!text.slice(entry.end, entries[index + 1]?.start ?? entry.end).includes('\n')) continue;
    lengths.add(length);
    length = 0;
  }
  return lengths.add(length);
}

export function componentsOf({ text, passages }: Numbers): Components | undefined {
  const agreed = (widths: Iterable<number>): number | undefined => {
    const [only, another] = unique(widths);
    return another === undefined && only !== undefined && only <= 4 ? only : undefined;
  };
  const entries = passages.flatMap((passage) => passage.entries);
  const areColours = entries.every(({ kind }) => kind === 'colour');
  const stated = agreed(areColours ? entries.map(countOf) : passages.flatMap(({ widths }) => [...widths]));
  if (stated) return { count: stated, isStated: true };
  const count = agreed(passages.length > 1 ? passages.map((each) => sumOf(each.entries)) : lineLengths(text, entries));
  return count ? { count, isStated: false } : undefined;
}
