// The rows of the Encode Value and Decode Value quick picks.

import { ALL_CONVENTIONS, type Convention, conventionsLabel } from '../codecs/conventions';
import { type Decoded, printDecoded } from '../codecs/decode';
import { explain, printCode, printWorstError } from '../codecs/explain';
import { at, groupBy, unique, words } from '../collections';
import { type NamedPlainFormat, parseFormat } from '../formats/catalogue';
import { decodeCodes, unpackCodes } from '../formats/element';
import { valueChannels } from '../formats/format';
import { describeTaken, findTypedFormat, parseTypedFormat } from '../formats/typed-names';
import { attempt, InputError, quote } from '../input-error';
import { type Dialect } from '../languages/dialects';
import { shownDecimal, writeFloat } from '../languages/write-literal';
import { printDecimal, printHex } from '../numbers/print';
import { integerOf } from '../numbers/real';
import { readTyped, type Value } from '../numerals';
import { type Inspection, inspectionOf } from '../protocol';
import { isPackedWord, listedFields, printCodes, printOrder } from './code-lists';
import { parseValues, spelledBitsOf, type TypedValues } from './parse-values';
import {
  type CodeList,
  type CodePiece,
  codePieces,
  describeColourIn,
  describeUnit,
  encodePiece,
  namingEntries,
  type Unit,
  unitOf,
  valuePieces,
} from './pieces';
import { type Replacement } from './rewrite';

export interface ResultRow {
  readonly format: string;
  readonly conventions: string;
  /** What Enter copies. */
  readonly result: string;
  readonly detail: string;
  /** The same result, with the entries that each part of it stands for. */
  readonly replacements: readonly Replacement[];
  /** Of the first value. */
  readonly inspection: Inspection;
}

export interface Results {
  readonly entries: readonly Value[];
  readonly rows: readonly ResultRow[];
  readonly notes: readonly string[];
}

const ENCODE_FORMATS = words('unorm8 snorm8 srgb8 unorm16 snorm16 unorm10 float16 float32');
const ELEMENT_FORMATS: Readonly<Record<number, readonly string[]>> = {
  3: words('GL_RGB565 rg11b10ufloat rgb9e5ufloat'),
  4: words('rgba8unorm bgra8unorm rgb10a2unorm snorm10-10-10-2 GL_RGBA4'),
};
const DECODE_FORMATS = words(
  'unorm8 snorm8 srgb8 unorm10 unorm16 snorm16 float16 GL_RGB565 GL_RGBA4 rgba8unorm bgra8unorm rgba8snorm rgb10a2unorm unorm16x2 float16x2 float32',
);

const COLOUR_FORMATS = words('unorm8 srgb8 rgba8unorm rgba8unorm-srgb bgra8unorm GL_RGB565 GL_RGBA4 rgb10a2unorm');

/** The quick pick answers on every keystroke; Convert Selection is for long arrays. */
const MOST_ITEMS = 256;
const SHOWN_ITEMS = 4;

interface Question {
  readonly text: string;
  readonly asked: NamedPlainFormat | undefined;
  readonly notes: readonly string[];
}

/** `0.25 as snorm10`, or just `0.25 snorm10`. A list may end in `as const`, and a number in Rust's `as u8`. */
function splitFormat(input: string): Question {
  const start = input.slice(0, 20_000);
  const afterKeyword = /^(.*\S)\s+(?:as|in|to)\s+(\w[^,;\]}]*?)\s*$/i.exec(start);
  const [, text = '', name = ''] = afterKeyword ?? /^(.*\S)\s+([a-z][^\s()]*)\s*$/i.exec(start) ?? [];
  const isFormat = afterKeyword ? !/^(const|[iu]\d+)\b/.test(name) : findTypedFormat(name) || /^[a-z]+\d/i.test(name);
  if (!isFormat) return { text: input, asked: undefined, notes: [] };
  const asked = parseTypedFormat(name);
  return { text, asked, notes: [describeTaken(name, asked) ?? []].flat() };
}

type RowBody = Pick<ResultRow, 'detail' | 'replacements' | 'inspection'>;

function resultOf({ replacements }: RowBody): string {
  return replacements.flatMap(({ literals }) => literals).join(', ');
}

function naming<T>(text: string, action: () => T): T {
  return namingEntries(({ start, end }) => quote(text.slice(start, end)), action);
}

/** A format that was asked for must fit; any other is left out where it does not. */
function rowsFor(
  names: readonly string[],
  asked: NamedPlainFormat | undefined,
  convert: (named: NamedPlainFormat, conventions: readonly Convention[]) => RowBody,
): ResultRow[] {
  const rowsOf = (named: NamedPlainFormat): ResultRow[] => {
    const identity = (convention: Convention): string => {
      const body = convert(named, [convention]);
      return resultOf(body) + body.detail.replace(/ · error.*| · the second.*/, '');
    };
    return groupBy(ALL_CONVENTIONS, identity).map((group) => {
      const body = convert(named, group);
      return { format: named.name, conventions: conventionsLabel(group), result: resultOf(body), ...body };
    });
  };
  if (asked) return rowsOf(asked);
  const results = unique(names).map((name) => attempt(() => rowsOf(parseFormat(name))));
  const rows = results.flatMap((result) => (result instanceof InputError ? [] : result));
  if (rows.length === 0)
    throw results.findLast((result) => result instanceof InputError) ?? new InputError('no format fits');
  return rows;
}

function preview(items: readonly string[]): string {
  return items.slice(0, SHOWN_ITEMS).join(', ') + (items.length > SHOWN_ITEMS ? ', …' : '');
}

function checkCount(count: number): void {
  if (count > MOST_ITEMS)
    throw new InputError(`there are more than ${MOST_ITEMS} numbers; use Convert Selection for whole arrays`);
}

function colourReading(entries: readonly Value[], { format }: NamedPlainFormat): string | false {
  return entries.some(({ kind }) => kind === 'colour') && describeColourIn(at(format.channels, 0));
}

function encodeRow(typed: TypedValues, named: NamedPlainFormat, conventions: readonly Convention[]): RowBody {
  const { format } = named;
  const pieces = valuePieces(typed.items, named);
  const byConvention = conventions.map((convention) => pieces.map((piece) => encodePiece(piece, convention)));
  const elements = at(byConvention, 0);
  const encodings = elements.flatMap((element) => element.encodings);
  const codes = elements.map(({ word }) => printCodes(unpackCodes(word, format), format));
  const wordsInHex = elements.map(({ word }) => printHex(word, format.bytes * 8));
  const surprises = explain(byConvention.flat().flatMap((element) => element.encodings)).filter(
    (note) => !/other neighbour|leaves this|curve is assumed|: clamped/.test(note),
  );
  const isWord = isPackedWord(format);
  const channelCodes = encodings.map(({ code, type }) => printCode(code, type));
  const details = [
    encodings.some(({ clamped }) => clamped) && 'clamped',
    !isWord && format.channels.length > 1 && `in the order ${printOrder(listedFields(format))}`,
    colourReading(typed.entries, named),
    readBack(
      encodings.map(({ decoded }) => (encodings.length > 1 && decoded.overScale) || printDecoded(decoded)),
      named,
    ),
    `error ${printWorstError(encodings)}`,
    isWord ? `codes ${preview(channelCodes)}` : format.channels[0]?.kind !== 'float' && preview(wordsInHex),
    ...surprises,
  ];
  const values = at(elements, 0).encodings.map(({ input }) => input.written);
  return {
    detail: details.filter(Boolean).join(' · '),
    replacements: pieces.map(({ components }, index) => ({
      entries: components.map(({ entry }) => entry),
      literals: isWord ? [at(wordsInHex, index)] : at(codes, index),
    })),
    inspection: inspectionOf(values, at(format.channels, 0), at(conventions, 0)),
  };
}

/** Values are always in RGBA order, whatever that of their codes. */
function readBack(values: readonly string[], { format }: NamedPlainFormat): string {
  const channels = valueChannels(format);
  return channels.length > 1 ? `${printOrder(channels)}: ${preview(values)}` : preview(values);
}

export function encodeResults(input: string, recent: readonly string[]): Results {
  const { text, asked, notes: taken } = splitFormat(input);
  const typed = parseValues(text);
  const { entries, items, notes } = typed;
  checkCount(items.length);
  const names = [...recent, ...ENCODE_FORMATS, ...(ELEMENT_FORMATS[items.length] ?? [])];
  const rows = naming(text, () => rowsFor(names, asked, (named, conventions) => encodeRow(typed, named, conventions)));
  return { entries, rows, notes: [...notes, ...taken] };
}

function codesReading(unit: Unit, pieces: readonly CodePiece[], named: NamedPlainFormat): string | false | undefined {
  const { format } = named;
  if (unit === 'colour') return `stored as ${preview(pieces.flatMap(({ codes }) => codes.map(String)))}`;
  if (unit !== 'channel') return describeUnit(unit, named);
  return format.channels.length > 1 && `codes read as ${printOrder(listedFields(format))}`;
}

function decodeRow(
  list: CodeList,
  named: NamedPlainFormat,
  convention: Convention,
  dialect: Dialect | undefined,
): RowBody {
  const pieces = codePieces(list, named, convention);
  const elements = pieces.map((piece) => decodeCodes(piece.codes, piece.named.format, convention));
  const decoded = elements.flat();
  const details = [
    codesReading(unitOf(list.entries, list.array, named), pieces, named),
    colourReading(list.entries, named),
    readBack(decoded.map(printDecoded), named),
    decoded.some(({ clamped }) => clamped) && 'the second code for -1',
  ];
  const literalOf = (each: Decoded): string => writeFloat(shownDecimal(each), dialect) ?? printDecimal(each.value);
  return {
    detail: details.filter(Boolean).join(' · '),
    replacements: pieces.map(({ entries }, index) => ({ entries, literals: at(elements, index).map(literalOf) })),
    inspection: {
      ...inspectionOf(
        at(elements, 0).map(({ value }) => value),
        at(named.format.channels, 0),
        convention,
      ),
      code: at(pieces, 0).codes[0],
    },
  };
}

function likelyFormats(entries: readonly Value[]): readonly string[] {
  if (entries.every(({ kind }) => kind === 'colour')) return COLOUR_FORMATS;
  const isByte = (entry: Value): boolean =>
    entry.kind === 'number' && (integerOf(entry.value) ?? 0n) < 256n && (spelledBitsOf(entry) ?? 0) <= 8;
  // A few small numbers are not worth reading as wide words, though four of them may be a texel.
  const suitsBytes = (name: string): boolean => {
    const { format } = parseFormat(name);
    return format.channels.length === 1 ? format.bytes <= 2 : listedFields(format).every(({ bits }) => bits === 8);
  };
  return entries.every(isByte) ? DECODE_FORMATS.filter(suitsBytes) : DECODE_FORMATS;
}

/** Each result is the decoded value, as a literal of the dialect. */
export function decodeResults(input: string, recent: readonly string[], dialect: Dialect | undefined): Results {
  const { text, asked, notes: taken } = splitFormat(input);
  const { values: entries, array, notes } = readTyped(text, false);
  checkCount(entries.length);
  const list = { entries, array: array?.element };
  const rows = naming(text, () =>
    rowsFor([...recent, ...likelyFormats(entries)], asked, (named, group) =>
      decodeRow(list, named, at(group, 0), dialect),
    ),
  );
  return { entries, rows, notes: [...notes, ...taken] };
}
