// Where each attribute of each element lies in a buffer.

import { type NamedPlainFormat } from '../formats/catalogue';
import { parseTypedFormat } from '../formats/typed-names';
import { InputError, quote } from '../input-error';
import { LIMITS } from '../limits';
import { printCount, printSize } from '../numbers/print';

export interface Attribute {
  /** Empty where the layout gives none. */
  readonly name: string;
  readonly named: NamedPlainFormat;
  /** Bytes from the start of the element. */
  readonly offset: number;
}

export interface Layout {
  readonly attributes: readonly [Attribute, ...Attribute[]];
  /** Up to the end of the last attribute. */
  readonly bytes: number;
}

export function layoutOf(attributes: Layout['attributes']): Layout {
  return { attributes, bytes: Math.max(...attributes.map(({ offset, named }) => offset + named.format.bytes)) };
}

export function parseCount(text: string, what: string, least = 0): number {
  const count = /^(\d+|0x[\da-f]+)$/i.test(text.trim()) ? Number(text) : NaN;
  if (!Number.isSafeInteger(count) || count < least)
    throw new InputError(`${what} must be a whole number of ${least} or more, not ${quote(text)}`);
  return count;
}

/** One format, or `name: format` entries that follow each other with no padding, unless one is placed with `@offset`. */
export function parseLayout(text: string): Layout {
  const entries = text
    .split(/[,;\n]/)
    .map((entry) => entry.trim())
    .filter(Boolean);
  if (entries.length > LIMITS.layoutAttributes)
    throw new InputError(`a layout can have at most ${LIMITS.layoutAttributes} attributes`);
  const attributes: Attribute[] = [];
  let next = 0;
  for (const entry of entries) {
    const colon = entry.replaceAll('::', '..').lastIndexOf(':');
    const name = entry.slice(0, Math.max(colon, 0)).trim();
    const [format = '', ...places] = entry.slice(colon + 1).split('@');
    if (!format.trim()) throw new InputError(`${quote(entry)} has no format; write it as "name: format"`);
    if (name.includes(':')) throw new InputError(`${quote(entry)} has two colons; is a comma missing?`);
    if (name && attributes.some((other) => other.name === name))
      throw new InputError(`the layout has two attributes named ${quote(name)}`);
    const named = parseTypedFormat(format);
    const offset = places.length > 0 ? parseCount(places.join('@'), `the offset in ${quote(entry)}`) : next;
    attributes.push({ name, named, offset });
    next = offset + named.format.bytes;
  }
  const [first, ...rest] = attributes;
  if (!first) throw new InputError('the layout is empty; give a format such as unorm8x4');
  return layoutOf([first, ...rest]);
}

export interface Placement {
  readonly offset?: number | undefined;
  readonly stride?: number | undefined;
  /** Elements in a row of an image. */
  readonly width?: number | undefined;
  /** Bytes from one row to the next. */
  readonly rowPitch?: number | undefined;
  /** Rounds the row pitch up, where none is given. */
  readonly rowAlignment?: number | undefined;
}

export interface Grid {
  readonly offset: number;
  readonly stride: number;
  /** All the elements, where the buffer is not an image. */
  readonly width: number;
  readonly rowPitch: number;
  readonly count: number;
  /** Bytes at the end that make no whole element, and are not padding. */
  readonly leftover: number;
}

/** The last element needs no padding after it, and neither does the last row, which may also be short. */
export function gridOf(elementBytes: number, byteLength: number, placement: Placement): Grid {
  const { offset = 0, rowAlignment = 1 } = placement;
  // A stride of 0 means tightly packed, as in OpenGL.
  const stride = placement.stride || elementBytes;
  if (stride < elementBytes)
    throw new InputError(`the stride of ${stride} is less than the layout's ${printCount(elementBytes, 'byte')}`);
  if (stride > LIMITS.strideBytes)
    throw new InputError(`the stride is more than the limit of ${printSize(LIMITS.strideBytes)}`);
  if (offset > byteLength)
    throw new InputError(`the offset of ${offset} is past the end of the ${printCount(byteLength, 'byte')}`);
  const available = byteLength - offset;
  const fitting = (bytes: number): number => Math.max(Math.floor((bytes - elementBytes) / stride) + 1, 0);
  const width = placement.width ?? Math.max(fitting(available), 1);
  const rowPitch = placement.rowPitch ?? alignedTo(rowAlignment, width * stride);
  if (rowPitch < width * stride)
    throw new InputError(`the row pitch of ${rowPitch} is less than a row's ${printCount(width * stride, 'byte')}`);
  const rows = Math.floor(available / rowPitch);
  const rest = available - rows * rowPitch;
  const inLastRow = Math.min(fitting(rest), width);
  return {
    offset,
    stride,
    width,
    rowPitch,
    count: rows * width + inLastRow,
    leftover: inLastRow === width ? 0 : Math.max(rest - inLastRow * stride, 0),
  };
}

export function offsetOf({ offset, stride, width, rowPitch }: Grid, index: number): number {
  return offset + Math.floor(index / width) * rowPitch + (index % width) * stride;
}

/** The element that holds a byte, or the nearest one. */
export function indexAt(grid: Grid, byteOffset: number): number {
  const position = Math.max(byteOffset - grid.offset, 0);
  const column = Math.min(Math.floor((position % grid.rowPitch) / grid.stride), grid.width - 1);
  return Math.min(Math.floor(position / grid.rowPitch) * grid.width + column, grid.count - 1);
}

export function alignedTo(alignment: number, size: number): number {
  return Math.ceil(size / alignment) * alignment;
}
