// From a table's numbers to the bytes of a layout. A capture tool exports values, and a program logs codes.

import { bulkDecoder, bulkEncoder } from '../../codecs/bulk';
import { codeRange, isNormalized, typeName } from '../../codecs/channel-type';
import { type Convention, CONVENTIONS } from '../../codecs/conventions';
import { asFloat32, encode } from '../../codecs/encode';
import { at, unique } from '../../collections';
import { isPackedWord, listedFields } from '../../conversions/code-lists';
import { conventionOf, parseFormat } from '../../formats/catalogue';
import { type Channel, MOST_COMPONENTS, vectorName } from '../../formats/format';
import { InputError } from '../../input-error';
import { fromNumber } from '../../numbers/binary-float';
import { printCount } from '../../numbers/print';
import { type Work } from '../../work';
import { type Attribute, type Layout, layoutOf } from '../layout';
import { checkBufferSize, float32Code } from './dump';

export interface Table {
  /** Row by row. */
  readonly numbers: readonly number[];
  /** Undefined where the rows differ. */
  readonly columns: number | undefined;
  /** Of the columns that hold data. */
  readonly heading: readonly string[] | undefined;
  /** The most digits that any cell has after its point. */
  readonly decimals: number;
  /** Names a number, with its place. */
  describe(index: number): string;
}

/** Where one number of each element goes. */
interface Slot {
  readonly attribute: Attribute;
  readonly field: Channel;
}

const PAUSE_NUMBERS = 1 << 14;

/** Headings and values name the channels, in RGBA order. Bare integers are memory, as in any other list. */
function slotsOf(attribute: Attribute, { heading, columns, decimals }: Table): Slot[] {
  const { format } = attribute.named;
  const areChannels = decimals > 0 || (heading !== undefined && columns !== 1);
  const word: Channel = { name: 'R', kind: 'uint', bits: 8 * format.bytes, offset: 0 };
  const inMemory = isPackedWord(format) ? [word] : listedFields(format);
  return (areChannels ? format.channels : inMemory).map((field) => ({ attribute, field }));
}

/** Headings such as `b`, `g`, `r` or `tint.b` put an attribute's channels in their own order. */
function inOrderOf(headings: readonly string[], slots: readonly Slot[]): readonly Slot[] {
  const letters = headings.slice(0, slots.length).map((name) => /(?:^|[._ ])([rgba])$/i.exec(name)?.[1]?.toUpperCase());
  const named = unique(letters.flatMap((letter) => slots.find(({ field }) => field.name === letter) ?? []));
  return named.length === slots.length ? named : slots;
}

/** `64.00` is a code, and `1.00` among fractions a value. Whole numbers from -1 to 1 are values where they have a point. */
function holdsValues(attribute: Attribute, slots: readonly Slot[], { numbers, decimals }: Table): boolean {
  if (decimals === 0 || !attribute.named.format.channels.some(isNormalized)) return false;
  const isOwn = (index: number): boolean => slots[index % slots.length]?.attribute === attribute;
  return (
    numbers.some((number, index) => isOwn(index) && !Number.isInteger(number)) ||
    numbers.every((number, index) => !isOwn(index) || Math.abs(number) <= 1)
  );
}

/** Whether a value is what a code gives, as far as the table's digits show. */
function gridOf(field: Channel, convention: Convention, { decimals }: Table): (value: number) => boolean {
  const [toCode, toValue] = [bulkEncoder(field, convention), bulkDecoder(field, convention)];
  const tolerance = Math.max(0.51 * 10 ** -decimals, 2 ** -23);
  return (value) => Math.abs(toValue(toCode(value)) - value) <= tolerance;
}

/** Gives undefined for a number that the field cannot hold. */
function coderOf(field: Channel, asValues: boolean, convention: Convention): (number: number) => number | undefined {
  if (field.kind === 'float' && field.bits === 32) return float32Code;
  if (field.kind === 'float') return (number) => encode(asFloat32(fromNumber(number)), field, convention).code;
  if (!asValues || !isNormalized(field)) {
    // Either sign is let through, as in an array.
    return (number) =>
      Number.isInteger(number) && number >= -(2 ** (field.bits - 1)) && number < 2 ** field.bits ? number : undefined;
  }
  const [toCode, lowest] = [bulkEncoder(field, convention), bulkDecoder(field, convention)(codeRange(field)[0])];
  return (number) => (number >= lowest && number <= 1 ? toCode(number) : undefined);
}

function writeField(bytes: Uint8Array, start: number, { offset, bits }: Channel, code: number): void {
  let rest = (code < 0 ? code + 2 ** bits : code) * 2 ** (offset % 8);
  for (let place = start + (offset >> 3); rest > 0; place++, rest = Math.floor(rest / 256))
    bytes[place] = (bytes[place] ?? 0) | (rest % 256);
}

function checkCounts({ numbers, columns = 1, heading }: Table, slots: number): void {
  if (heading && columns > 1 && slots > 1 && columns !== slots)
    throw new InputError(
      `the table has ${columns} columns of data, and the layout takes ${slots} numbers; give it an attribute for each`,
    );
  if (numbers.length % slots !== 0)
    throw new InputError(
      `the layout takes ${slots} numbers for each element, and the table has ${printCount(numbers.length, 'number')}`,
    );
}

export function* bytesOfTable(
  table: Table,
  layout: Layout,
  chosen: Convention | undefined,
): Work<{ bytes: Uint8Array; notes: string[] }> {
  const slots: Slot[] = [];
  for (const attribute of layout.attributes)
    slots.push(...inOrderOf(table.heading?.slice(slots.length) ?? [], slotsOf(attribute, table)));
  checkCounts(table, slots.length);
  const ofValues = layout.attributes.filter((attribute) => holdsValues(attribute, slots, table));
  const writers = slots.map(({ attribute, field }) => {
    const [convention, asValues] = [
      chosen ?? conventionOf(attribute.named) ?? CONVENTIONS.gl,
      ofValues.includes(attribute) && isNormalized(field),
    ];
    return {
      attribute,
      field,
      asValues,
      toCode: coderOf(field, asValues, convention),
      isOnGrid: asValues ? gridOf(field, convention, table) : undefined,
    };
  });
  const size = (table.numbers.length / slots.length) * layout.bytes;
  checkBufferSize(size);
  const bytes = new Uint8Array(size);
  const offGrid: number[] = [];
  for (const [index, number] of table.numbers.entries()) {
    const { attribute, field, asValues, toCode, isOnGrid } = at(writers, index % slots.length);
    const code = toCode(number);
    if (code === undefined)
      throw new InputError(
        `${table.describe(index)} is not ${asValues ? `in the range of ${typeName(field)}` : `an integer of ${field.bits} bits`}`,
      );
    if (isOnGrid?.(number) === false) offGrid.push(index);
    writeField(bytes, Math.floor(index / slots.length) * layout.bytes + attribute.offset, field, code);
    if (index % PAUSE_NUMBERS === 0) yield index / table.numbers.length;
  }
  const [first] = offGrid;
  const notes = [
    ofValues.length > 0 &&
      `The numbers of ${unique(ofValues.map(({ name, named }) => name || named.name)).join(' and ')} were read as decoded values, and each became its nearest code.`,
    first !== undefined &&
      `No code gives ${table.describe(first)}${offGrid.length > 1 ? `, nor ${printCount(offGrid.length - 1, 'other value')}` : ''}. The data may have another format.`,
  ];
  return { bytes, notes: notes.filter((note) => typeof note === 'string') };
}

/** With no layout, each row is a vector of the narrowest type that holds every number. */
export function layoutFor({ numbers, columns = 1, decimals }: Table): Layout {
  const holdsAll = (type: string): boolean => {
    const [low, high] = codeRange(at(parseFormat(type).format.channels, 0));
    return decimals === 0 && numbers.every((number) => Number.isInteger(number) && number >= low && number <= high);
  };
  const type = ['uint8', 'sint8', 'uint16', 'sint16', 'uint32', 'sint32'].find(holdsAll) ?? 'float32';
  return layoutOf([
    { name: '', named: parseFormat(vectorName(type, columns <= MOST_COMPONENTS ? columns : 1)), offset: 0 },
  ]);
}

const USUAL_GRIDS = ['unorm8', 'snorm8', 'unorm10', 'snorm10', 'unorm16', 'snorm16'];
const GRID_SAMPLE = 1000;
/** A grid is named only where the odds of meeting it by chance are lower than this. */
const CHANCE = 1e-4;

export function gridNote(table: Table): string | undefined {
  const values = unique(table.numbers.slice(0, GRID_SAMPLE));
  const fractions = values.filter((value) => !Number.isInteger(value));
  const name = USUAL_GRIDS.find((each) => {
    const field = at(parseFormat(each).format.channels, 0);
    const chance = Math.min(codeRange(field)[1] * 10 ** -table.decimals, 1) ** fractions.length;
    return chance < CHANCE && values.every(gridOf(field, CONVENTIONS.gl, table));
  });
  return name && `These are ${name} values. Give that as the layout to see their codes.`;
}
