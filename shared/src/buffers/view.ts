// Bytes together with the way to read them.

import { type ChannelType } from '../codecs/channel-type';
import { type Convention } from '../codecs/conventions';
import { conventionOf, type NamedFormat } from '../formats/catalogue';
import { type BlockFormat, naturalWordBytes } from '../formats/format';
import { findTypedFormat } from '../formats/typed-names';
import { InputError } from '../input-error';
import { printCount } from '../numbers/print';
import { blockSurface } from './block-surface';
import { type Grid, gridOf, indexAt, type Layout, offsetOf, parseLayout, type Placement } from './layout';
import { plainSurface } from './plain-surface';
import { type ByteRange, type Surface } from './surface';

export type Storage = Layout | NamedFormat<BlockFormat>;

export interface Arrangement extends Placement {
  readonly storage: Storage;
  /** Without it, an image has as many rows as there are bytes for. */
  readonly height?: number | undefined;
  readonly bigEndian?: boolean | undefined;
}

export interface BufferView {
  readonly bytes: Uint8Array;
  readonly surfaces: readonly Surface[];
  /** Of elements, or of blocks. */
  readonly grid: Grid;
  readonly count: number;
  /** Where none was given, one that makes the image about square. */
  readonly width: number;
  readonly height: number;
  readonly hasWidth: boolean;
  readonly notes: readonly string[];
  /** Where an element, or its block, starts. */
  offsetOf(index: number): number;
  /** From the first attribute of an element to the end of its last. */
  bytesAt(index: number): ByteRange;
  /** The element that holds a byte, or the nearest one. */
  indexAt(byteOffset: number): number;
  /** Set only where some bytes could not be read. */
  isUnreadableByte?(offset: number): boolean;
}

export function isBlockFormat(storage: Storage | NamedFormat | undefined): storage is NamedFormat<BlockFormat> {
  return storage !== undefined && 'format' in storage && storage.format.kind === 'block';
}

/** A layout, or the name of a block format. */
export function parseStorage(text: string): Storage {
  const named = findTypedFormat(text);
  return isBlockFormat(named) ? named : parseLayout(text);
}

/** What each number of a list would be under this storage: a channel where all are alike, or a packed word. */
export function listElementOf(storage: Storage): ChannelType | undefined {
  if (isBlockFormat(storage)) return undefined;
  const [first, ...others] = storage.attributes.map(({ named: { format } }): ChannelType => {
    const bits = 8 * naturalWordBytes(format);
    return {
      kind: format.channels.every((channel) => channel.kind === 'float' && channel.bits === bits) ? 'float' : 'unorm',
      bits,
    };
  });
  const isShared = first && others.every(({ kind, bits }) => kind === first.kind && bits === first.bits);
  return isShared && [8, 16, 32].includes(first.bits) ? first : undefined;
}

const squareWidth = (count: number): number => 2 ** Math.ceil(Math.log2(Math.max(count, 1)) / 2);

function leftoverNotes(leftover: number, reason: string): string[] {
  if (leftover <= 0) return [];
  return [`${printCount(leftover, 'byte')} at the end ${leftover === 1 ? 'is' : 'are'} left over: ${reason}.`];
}

/** Keeps the first `rows` rows. */
function cropped(grid: Grid, rows: number, byteLength: number, size: string): Grid {
  const count = rows * grid.width;
  if (count > grid.count) {
    const needed = offsetOf(grid, count - 1) + grid.stride;
    throw new InputError(`${size} takes ${printCount(needed, 'byte')}, and there are ${byteLength}`);
  }
  return { ...grid, count, leftover: Math.max(byteLength - offsetOf(grid, count), 0) };
}

function plainView(
  bytes: Uint8Array,
  layout: Layout,
  arrangement: Arrangement,
  chosen: Convention | undefined,
): BufferView {
  const { width, height, bigEndian = false } = arrangement;
  const all = gridOf(layout.bytes, bytes.length, arrangement);
  const grid = width && height ? cropped(all, height, bytes.length, `an image of ${width}×${height}`) : all;
  const firstByte = Math.min(...layout.attributes.map(({ offset }) => offset));
  const shownWidth = width ?? squareWidth(grid.count);
  return {
    bytes,
    grid,
    surfaces: layout.attributes.map((attribute) => {
      const { named } = attribute;
      return plainSurface(bytes, grid, attribute, { named, convention: chosen ?? conventionOf(named), bigEndian });
    }),
    count: grid.count,
    width: shownWidth,
    height: Math.ceil(grid.count / shownWidth),
    hasWidth: width !== undefined,
    notes: leftoverNotes(grid.leftover, grid === all ? 'too few for an element' : 'past the last row'),
    offsetOf: (index) => offsetOf(grid, index),
    bytesAt: (index) => ({ offset: offsetOf(grid, index) + firstByte, length: layout.bytes - firstByte }),
    indexAt: (byteOffset) => indexAt(grid, byteOffset),
  };
}

function blockView(
  bytes: Uint8Array,
  named: NamedFormat<BlockFormat>,
  arrangement: Arrangement,
  chosen: Convention | undefined,
): BufferView {
  const { format } = named;
  if (arrangement.bigEndian) throw new InputError(`${named.name} has one byte order, and cannot be big-endian`);
  const width = arrangement.width ?? format.width * squareWidth(Math.floor(bytes.length / format.bytes));
  const all = gridOf(format.bytes, bytes.length, { ...arrangement, width: Math.ceil(width / format.width) });
  const height = arrangement.height ?? format.height * Math.max(Math.floor(all.count / all.width), 1);
  const grid = cropped(all, Math.ceil(height / format.height), bytes.length, `${width}×${height} in ${named.name}`);
  const surface = blockSurface(bytes, grid, named, [width, height], chosen ?? conventionOf(named));
  return {
    bytes,
    grid,
    surfaces: [surface],
    count: surface.count,
    width,
    height,
    hasWidth: arrangement.width !== undefined,
    notes: leftoverNotes(grid.leftover, arrangement.height ? 'past the last row' : 'too few for a row of blocks'),
    offsetOf: (index) => surface.bytesAt(index).offset,
    bytesAt: surface.bytesAt,
    indexAt(byteOffset) {
      const block = indexAt(grid, byteOffset);
      return Math.floor(block / grid.width) * format.height * width + (block % grid.width) * format.width;
    },
  };
}

/** Without a convention, each format takes that of its name's API. */
export function viewOf(bytes: Uint8Array, arrangement: Arrangement, convention?: Convention): BufferView {
  const { storage } = arrangement;
  return isBlockFormat(storage)
    ? blockView(bytes, storage, arrangement, convention)
    : plainView(bytes, storage, arrangement, convention);
}
