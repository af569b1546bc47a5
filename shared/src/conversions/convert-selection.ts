// Rewrites the literals of a selection: floats to codes, codes to floats, or one format's codes to another's.

import { typeName } from '../codecs/channel-type';
import { type Convention } from '../codecs/conventions';
import { at, cached, lastAtOrBefore, unique } from '../collections';
import { type NamedPlainFormat } from '../formats/catalogue';
import { decodeCodes, unpackCodes } from '../formats/element';
import { type Channel, valueChannels } from '../formats/format';
import { componentOf, sampledSources } from '../formats/sampling';
import { InputError } from '../input-error';
import { type Dialect } from '../languages/dialects';
import { type Literal } from '../languages/literal';
import { shortestForCode, writeFloat } from '../languages/write-literal';
import { printDecimal, printFraction, printHex } from '../numbers/print';
import { rational } from '../numbers/rational';
import { componentsOf, describe, type Numbers, type Passage, readNumbers, type Source, type Value } from '../numerals';
import { type Edit } from '../text';
import { type Work } from '../work';
import { inMemoryOrder, isPackedWord, listedFields, printOrder } from './code-lists';
import { componentsIn } from './parse-values';
import {
  type CodeList,
  type CodePiece,
  codePieces,
  describeUnit,
  encodePiece,
  EntryError,
  isOutOfRange,
  namingEntries,
  type Unit,
  unitOf,
  type ValuePiece,
  valuePieces,
} from './pieces';
import { type Replacement, rewrite } from './rewrite';
import { sharedArrayOf } from './selected-text';

export interface Side {
  readonly named: NamedPlainFormat;
  readonly convention: Convention;
}

/** A side that is left out is floats. */
export type Conversion = { readonly from: Side; readonly to?: Side } | { readonly from?: undefined; readonly to: Side };

export interface Converted {
  /** In order. None where every number stays as it is. */
  readonly edits: readonly Edit[];
  /** What the user should know or check. */
  readonly notes: readonly string[];
}

interface Style {
  readonly dialect: Dialect | undefined;
  readonly hasHex: boolean;
  /** The numbers that are replaced were words. */
  readonly asWord: boolean;
  /** The first of the codes that are replaced. */
  readonly model?: Literal | undefined;
}

/** Strings stay as they are. Throws an InputError that names the first entry that cannot be rewritten. */
function rewritableIn(text: string, { entries, place, dialect }: Passage): Value[] {
  return entries.flatMap((entry) => {
    if (entry.kind !== 'unread' && entry.isQuoted) return [];
    if (dialect && entry.kind === 'colour' && text.charAt(entry.start) !== '#')
      throw new InputError(`${describe(text, entry)} is a call, which takes its numbers in units of its own`);
    const obstacle = place === 'comment' ? 'is in a comment' : entry.obstacle;
    if (entry.kind === 'unread' || obstacle) throw new InputError(`${describe(text, entry)} ${obstacle}`);
    return [entry];
  });
}

/** One element of the selection, with the way to convert it. Equal keys give equal literals. */
interface Job {
  readonly entries: readonly Value[];
  readonly key: string;
  convert(style: Style): string[];
}

function jobsFor(list: CodeList, { from, to }: Conversion): Job[] {
  if (from)
    return codePieces(list, from.named, from.convention).map((piece) => ({
      entries: piece.entries,
      key: `${piece.named.name} ${piece.codes.join()}`,
      convert: (style) => convertCodes(piece, from, to, style),
    }));
  return valuePieces(list.entries.flatMap(componentsIn), to.named).map((piece) => ({
    entries: piece.components.map(({ entry }) => entry),
    key: `${piece.named.name} ${piece.components.map(({ entry, value }) => entry.kind + printFraction(value)).join()}`,
    convert: (style) => writeCodes(piece, to.convention, style),
  }));
}

/** The channels that the numbers of one element stand for. Undefined where they are bytes or a word. */
function channelsOf({ from, to }: Conversion, unit: Unit | undefined): [given?: Channel[], written?: Channel[]] {
  const values = valueChannels((from ?? to).named.format);
  const codesOf = ({ named: { format } }: Side): Channel[] | undefined =>
    isPackedWord(format) ? undefined : listedFields(format);
  if (!from) return [values, codesOf(to)];
  return [unit === 'channel' ? codesOf(from) : undefined, to ? codesOf(to) : values];
}

/** Vectors say how many numbers make an element, and keys such as `r:` say which channel each is. */
function checkElements(numbers: Numbers, jobs: readonly Job[], conversion: Conversion, unit: Unit | undefined): void {
  const { text } = numbers;
  const [given = [], written = []] = channelsOf(conversion, unit);
  const [first] = jobs;
  if (given.length < 2 || first?.entries[0]?.kind !== 'number') return;
  const components = componentsOf(numbers);
  if (components?.isStated && components.count > 1 && components.count % given.length !== 0)
    throw new InputError(
      `the format takes ${given.length} numbers for each element, and these come in groups of ${components.count}`,
    );
  for (const { entries } of jobs) {
    for (const [index, entry] of entries.entries()) {
      const key = /\b([rgba])["']?\s*[:=]\s*$/i
        .exec(text.slice(Math.max(entry.start - 12, 0), entry.start))?.[1]
        ?.toUpperCase();
      const other = key && [given[index], written[index]].find((channel) => channel && channel.name !== key);
      if (other)
        throw new InputError(
          `${describe(text, entry)} is named ${key}, but stands where the format has ${other.name}; convert it with a format of one channel`,
        );
    }
  }
}

/** `hasHex` is false for JSON. Throws an InputError that names the first number that cannot be converted. */
export function* convertSelections(source: Source, conversion: Conversion, hasHex = true): Work<Converted> {
  const numbers = yield* readNumbers(source, { reach: 'number', allowsFractions: !conversion.from });
  const { text, passages } = numbers;
  const { from, to } = conversion;
  const entries = passages.flatMap((passage) => rewritableIn(text, passage));
  if (entries.length === 0)
    throw new InputError(
      passages.length > 0
        ? 'strings stay as they are; to convert one, select inside it'
        : 'there is no number in the selection',
    );
  const array = sharedArrayOf(numbers);
  if (from && !array && passages.some((each) => each.array && each.array.element.kind !== 'float'))
    throw new InputError('the selections lie in arrays of different types; convert each by itself');
  const naming = <T>(action: () => T): T => namingEntries((entry) => describe(text, entry), action);
  const unit = from && naming(() => unitOf(entries, array, from.named));
  const jobs = naming(() => jobsFor({ entries, array }, conversion));
  checkElements(numbers, jobs, conversion, unit);
  const known = new Map<string, string[]>();
  const replacements: Replacement[] = [];
  for (const [index, job] of jobs.entries()) {
    const first = at(job.entries, 0);
    const { dialect } = at(
      passages,
      lastAtOrBefore(passages.length, (each) => passages[each]?.entries[0]?.start ?? 0, first.start),
    );
    const model = from && first.kind === 'number' ? first.literal : undefined;
    const key = `${dialect?.id} ${model?.radix} ${model?.suffix} ${job.key}`;
    const literals = cached(known, key, () =>
      naming(() => job.convert({ dialect, hasHex, asWord: unit === 'word', model })),
    );
    replacements.push({ entries: job.entries, literals });
    yield index / jobs.length;
  }
  const notes = [
    ...numbers.notes,
    from && unit && describeUnit(unit, from.named),
    unit === 'channel' &&
      array?.bits === 8 * (from?.named.format.bytes ?? 0) &&
      at(jobs, 0).entries.length > 1 &&
      'each number was read as the code of one channel, though the array has room for a whole element in each',
    ...[from, to].map((side) => side && orderNote(side.named, side === from ? unit === 'channel' : unit !== 'word')),
    passages.some((each) => each.array ?? each.hasVectors) &&
      'the types and sizes around the numbers were left as they are; check that they still fit',
  ];
  return { edits: rewrite(text, replacements), notes: unique(notes.filter((note) => typeof note === 'string')) };
}

function orderNote({ name, format }: NamedPlainFormat, isListed: boolean): string | false {
  const order = printOrder(listedFields(format));
  return (
    isListed &&
    !isPackedWord(format) &&
    order !== printOrder(format.channels) &&
    `the codes of ${name} are in the order ${order}`
  );
}

function convertCodes({ named, entries, codes }: CodePiece, from: Side, to: Side | undefined, style: Style): string[] {
  const entry = at(entries, 0);
  const decoded = decodeCodes(codes, named.format, from.convention).map(({ value }) => value);
  if (!to)
    return valueChannels(named.format).map((channel, index) => {
      // An RGB9E5 value has at most nine significant bits, and is written in full.
      const isShared = channel.kind === 'mantissa';
      const value = isShared ? at(decoded, index) : shortestForCode(at(codes, index), channel, from.convention);
      const literal = writeFloat(value, style.dialect);
      if (literal) return literal;
      throw new EntryError(entry, `decodes to ${printDecimal(value)}, which this language has no literal for`);
    });
  const rgba = sampledSources(named).map((each) =>
    'channel' in each ? at(decoded, each.channel) : rational(each.constant),
  );
  // A colour has been read already, and what is left of it is a plain value.
  const plain: Value = { kind: 'number', start: entry.start, end: entry.end, value: '-0' };
  const components = valueChannels(to.named.format).map((channel) => ({
    entry: plain,
    value: at(rgba, componentOf(channel, to.named.format)),
  }));
  return writeCodes({ named: to.named, components }, to.convention, style);
}

function writeCodes(piece: ValuePiece, convention: Convention, style: Style): string[] {
  const { format } = piece.named;
  const { dialect, hasHex, asWord, model } = style;
  const { encodings, word } = encodePiece(piece, convention);
  const lost = encodings.find(isOutOfRange);
  if (lost) {
    const { entry, value } = at(piece.components, encodings.indexOf(lost));
    const subject =
      entry.kind === 'number' && entry.value !== value ? `decodes to ${printDecimal(value, 9)}, which ` : '';
    throw new EntryError(entry, `${subject}is outside the range of ${typeName(lost.type)}`);
  }
  if (isPackedWord(format) || (asWord && format.bytes <= 4 && encodings.length > 1)) {
    if (format.bytes > 4)
      throw new InputError(`a word of ${format.bytes * 8} bits has no literal that every language takes`);
    const isUnsigned = dialect && 'u' in dialect.integerSuffixes && dialect.library !== 'csharp';
    return [hasHex ? printHex(word, format.bytes * 8) + (isUnsigned ? 'u' : '') : String(word)];
  }
  return inMemoryOrder(unpackCodes(word, format), format).map(({ code, field }) => {
    const isHex = hasHex && (field.kind === 'float' || (model?.radix === 16 && code >= 0));
    const needsUnsigned = code >= 2 ** 31 && dialect?.family === 'shader';
    // Rust's suffixes name a width and a sign, which the new code need not have.
    const suffix = model && !model.isFloat && !/\d/.test(model.suffix) ? model.suffix : '';
    return (isHex ? printHex(code, field.bits) : String(code)) + (code < 0 ? '' : suffix || (needsUnsigned ? 'u' : ''));
  });
}
