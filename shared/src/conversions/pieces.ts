// Gathers the numbers that were read into whole elements of a format.

import { type ChannelType, codeRange, isInteger, typeName, wrapCode } from '../codecs/channel-type';
import { type Convention } from '../codecs/conventions';
import { decodeSrgb } from '../codecs/decode';
import { asFloat32, type Encoding } from '../codecs/encode';
import { at, chunks } from '../collections';
import { type NamedPlainFormat, parseFormat } from '../formats/catalogue';
import { type EncodedElement, encodeElement, unpackCodes } from '../formats/element';
import { valueChannels } from '../formats/format';
import { componentOf } from '../formats/sampling';
import { InputError } from '../input-error';
import { toNumber } from '../numbers/binary-float';
import { printCount } from '../numbers/print';
import { ONE } from '../numbers/rational';
import { integerOf, type Real, sameReal } from '../numbers/real';
import { type Value } from '../numerals';
import { isPackedWord, listedFields, printOrder } from './code-lists';
import { type Component, componentsIn, spelledBitsOf } from './parse-values';

/** What is wrong with one of the entries. The message goes on from the user's own text, as in "is too large". */
export class EntryError extends InputError {
  constructor(
    readonly entry: Value,
    problem: string,
  ) {
    super(problem);
  }
}

/** Puts the user's own text before the message of an EntryError. */
export function namingEntries<T>(nameOf: (entry: Value) => string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof EntryError ? new InputError(`${nameOf(error.entry)} ${error.message}`) : error;
  }
}

/** The values of one element, in RGBA order. */
export interface ValuePiece {
  readonly named: NamedPlainFormat;
  readonly components: readonly Component[];
}

/** The codes of one element, in RGBA order. */
export interface CodePiece {
  readonly named: NamedPlainFormat;
  readonly entries: readonly Value[];
  readonly codes: readonly number[];
}

function elementsOf<T>(items: readonly T[], size: number, { name }: NamedPlainFormat, order: string): T[][] {
  if (items.length % size === 0) return chunks(items, size);
  const count = `${items.length === 1 ? 'is' : 'are'} ${printCount(items.length, 'number')}`;
  throw new InputError(`${name} takes ${size} numbers for each element (${order}), and there ${count}`);
}

/** A colour is one element. In a format of one channel each of its channels is one, and alpha has no curve. */
function colourPieces(entry: Value, named: NamedPlainFormat): ValuePiece[] {
  const given = componentsIn(entry);
  const channels = valueChannels(named.format);
  const alphaFormat = channels[0]?.kind === 'srgb' ? parseFormat('unorm8') : named;
  if (channels.length === 1)
    return given.map((component, index) => ({ named: index === 3 ? alphaFormat : named, components: [component] }));
  const places = channels.map((channel) => componentOf(channel, named.format));
  const lost = given.findIndex(({ value }, index) => !places.includes(index) && !(index === 3 && sameReal(value, ONE)));
  if (lost >= 0)
    throw new EntryError(entry, `has ${['red', 'green', 'blue', 'alpha'][lost]}, which ${named.name} lacks`);
  const [opaque] = componentsIn({ ...entry, kind: 'colour', channels: [ONE] });
  return [{ named, components: places.map((place) => given[place] ?? { ...opaque, entry, value: ONE }) }];
}

export function valuePieces(components: readonly Component[], named: NamedPlainFormat): ValuePiece[] {
  const channels = valueChannels(named.format);
  if (components.some(({ entry }) => entry.kind !== 'colour'))
    return elementsOf(components, channels.length, named, printOrder(channels)).map((each) => ({
      named,
      components: each,
    }));
  const colours = components.filter(({ entry }, index) => entry !== components[index - 1]?.entry);
  return colours.flatMap(({ entry }) => colourPieces(entry, named));
}

/** A colour's channels are sRGB codes already, so an sRGB format keeps them. */
export function valueFor({ entry, value, integer }: Component, channel: ChannelType): Real {
  if (isInteger(channel)) return integer ?? value;
  return entry.kind === 'colour' && channel.kind === 'srgb' ? decodeSrgb(toNumber(value), channel).value : value;
}

export function describeColourIn(channel: ChannelType): string {
  return channel.kind === 'srgb' || isInteger(channel)
    ? 'a colour that keeps its bytes'
    : 'a colour, as its bytes over 255';
}

export function encodePiece({ named: { format }, components }: ValuePiece, convention: Convention): EncodedElement {
  const inputs = valueChannels(format).map((channel, index) => asFloat32(valueFor(at(components, index), channel)));
  return encodeElement(inputs, format, convention);
}

/** Whether storing has moved a value by half a step or more beyond the format's range. */
export function isOutOfRange({ clamped, input, decoded, errorInSteps }: Encoding): boolean {
  if (typeof decoded.value === 'string' && decoded.value !== '-0') return decoded.value !== input.written;
  return clamped === true && !(errorInSteps && Math.abs(toNumber(errorInSteps)) < 0.5);
}

function integerIn(entry: Value): bigint {
  const integer = entry.kind === 'number' ? integerOf(entry.value) : undefined;
  if (entry.kind === 'colour') throw new EntryError(entry, 'is a colour among codes');
  if (integer === undefined) throw new EntryError(entry, 'is no code, which is a whole number such as 128 or 0x80');
  return integer;
}

function bitsIn(entry: Value, bits: number, what: string): bigint {
  const integer = integerIn(entry);
  if (integer === BigInt.asUintN(bits, integer) || integer === BigInt.asIntN(bits, integer))
    return BigInt.asUintN(bits, integer);
  throw new EntryError(entry, `does not fit the ${bits} bits of ${what}`);
}

/** Hex may spell the bits of a negative code, and so may an array of the other sign. */
function codeIn(entry: Value, field: ChannelType, array: ChannelType | undefined): number {
  const integer = integerIn(entry);
  const code = wrapCode(integer, field);
  const isHeld = array?.bits === field.bits && BigInt(wrapCode(integer, array)) === integer;
  const isPattern = isHeld || (spelledBitsOf(entry) !== undefined && integer === BigInt.asUintN(field.bits, integer));
  if (BigInt(code) === integer || isPattern) return code;
  throw new EntryError(entry, `is not a ${typeName(field)} code, which runs from ${codeRange(field).join(' to ')}`);
}

/** What each number of a list holds: one channel's code, one element, or some bytes of memory. */
export type Unit = 'channel' | 'word' | 'colour' | { readonly bits: number };

/** An array's type states the size of its items, and so do hex numbers of one length. */
function sizeOfItems(entries: readonly Value[], array: ChannelType | undefined): number | undefined {
  if (array && array.kind !== 'float') return array.bits;
  const [first, ...others] = entries.map((entry) => (entry.kind === 'number' ? entry.literal?.spelledBits : undefined));
  return others.every((bits) => bits === first) && [8, 16, 32].includes(first ?? 0) ? first : undefined;
}

export function unitOf(
  entries: readonly Value[],
  array: ChannelType | undefined,
  { format, api }: NamedPlainFormat,
): Unit {
  if (entries.every(({ kind }) => kind === 'colour')) return 'colour';
  const [elementBits, wordBits] = [
    8 * format.bytes,
    isPackedWord(format) ? 8 * format.bytes : at(format.fields, 0).bits,
  ];
  const isWide = (entry: Value): boolean =>
    (spelledBitsOf(entry) ?? 0) > wordBits ||
    (array?.bits === elementBits && integerIn(entry) >= 2n ** BigInt(wordBits));
  const areWide = format.channels.length > 1 && entries.some(isWide);
  const bits = sizeOfItems(entries, array) ?? elementBits;
  // `unorm10` is a kind of number more than a piece of memory, so bytes are its codes unless an array says otherwise.
  const isPadded = !array && api === 'generic' && format.channels.length === 1 && wordBits < elementBits;
  const areParts = bits < elementBits && elementBits % bits === 0 && (bits < wordBits || areWide) && !isPadded;
  if (areParts && (entries.length * bits) % elementBits === 0) return { bits };
  if (areParts && entries.length > 1)
    throw new InputError(
      `${entries.length} numbers of ${bits} bits do not fill whole elements of ${elementBits} bits${array ? '' : '; for codes, write them in decimal'}`,
    );
  return isPackedWord(format) || areWide ? 'word' : 'channel';
}

export interface CodeList {
  readonly entries: readonly Value[];
  /** The type that the list states for its items. */
  readonly array: ChannelType | undefined;
}

export function codePieces({ entries, array }: CodeList, named: NamedPlainFormat, convention: Convention): CodePiece[] {
  const { format, name } = named;
  const unit = unitOf(entries, array, named);
  if (unit === 'colour')
    return valuePieces(entries.flatMap(componentsIn), named).map((piece) => ({
      named: piece.named,
      entries: [at(piece.components, 0).entry],
      codes: unpackCodes(encodePiece(piece, convention).word, piece.named.format),
    }));
  if (unit === 'channel') {
    const fields = listedFields(format);
    return elementsOf(entries, fields.length, named, printOrder(fields)).map((own) => {
      for (const [index, field] of fields.entries())
        if (field.kind === 'padding') bitsIn(at(own, index), field.bits, 'padding');
      const codes = format.channels.map((channel) => codeIn(at(own, fields.indexOf(channel)), channel, array));
      return { named, entries: own, codes };
    });
  }
  const bits = unit === 'word' ? 8 * format.bytes : unit.bits;
  return chunks(entries, (8 * format.bytes) / bits).map((own) => {
    const parts = own.map(
      (entry, index) => bitsIn(entry, bits, unit === 'word' ? name : 'its list') << BigInt(bits * index),
    );
    return {
      named,
      entries: own,
      codes: unpackCodes(
        parts.reduce((word, part) => word | part),
        format,
      ),
    };
  });
}

/** For a list that is not one number to a channel or to an element. */
export function describeUnit(unit: Unit, { name, format }: NamedPlainFormat): string | undefined {
  if (typeof unit === 'string') return undefined;
  const items = unit.bits === 8 ? 'bytes' : `${unit.bits}-bit words`;
  return `the numbers were read as ${items} in memory, ${(8 * format.bytes) / unit.bits} to each ${name} element`;
}
