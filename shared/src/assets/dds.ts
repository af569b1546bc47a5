// Microsoft's "Programming Guide for DDS". Each face of each layer has all its levels together, and rows are not padded.

import { at, range } from '../collections';
import { InputError } from '../input-error';
import { type Reader } from './asset';
import { dxgiFormat, fourCcFormat, maskFormat, withSrgb } from './dds-formats';
import { latin1, wordsAt } from './ranges';
import { levelsOf, partsOf, PREMULTIPLIED, storedAt, type Texture } from './texture';

const HEADER_BYTES = 128;
const DX10_HEADER_BYTES = 20;
const PIXEL_FORMAT = 76;
const HAS_FOUR_CC = 0x4;
const HEADER_FLAGS = 8;
const HAS_DEPTH = 0x800000;
/** NVIDIA Texture Tools signs a reserved word, and has a flag of its own. */
const NVTT = { signature: 68, isSrgb: 0x40000000 };
const CAPS2 = { cube: 0x200, firstFace: 0x400, volume: 0x200000 };
const DX10 = { texture3d: 4, cube: 0x4, premultiplied: 2 };

type Size = Pick<Texture, 'width' | 'height' | 'depth' | 'levels'>;

function dx10Texture(file: Uint8Array, size: Size): Texture {
  const [value = 0, dimension, flags = 0, arraySize = 0, alphaMode = 0] = wordsAt(
    file,
    HEADER_BYTES,
    5,
    'its DX10 header',
  );
  const { named, notes } = dxgiFormat(value);
  const isCube = (flags & DX10.cube) !== 0;
  return {
    ...size,
    named,
    notes: (alphaMode & 7) === DX10.premultiplied ? [...notes, PREMULTIPLIED] : notes,
    depth: dimension === DX10.texture3d ? size.depth : 0,
    layers: arraySize > 1 ? arraySize : 0,
    faces: range(isCube ? 6 : 1),
    isCube,
  };
}

function legacyTexture(file: Uint8Array, size: Size, fourCc: string): Texture {
  const [, flags = 0, value = 0, bitCount = 0, red = 0, green = 0, blue = 0, alpha = 0, , caps2 = 0] = wordsAt(
    file,
    PIXEL_FORMAT,
    10,
    'its header',
  );
  const hasFourCc = (flags & HAS_FOUR_CC) !== 0 || (bitCount === 0 && value !== 0);
  const isCube = (caps2 & CAPS2.cube) !== 0;
  const faces = isCube ? range(6).filter((face) => caps2 & (CAPS2.firstFace << face)) : [0];
  if (faces.length === 0) throw new InputError('it is a cube map with no faces');
  const format = hasFourCc ? fourCcFormat(value, fourCc) : maskFormat(flags, bitCount, [red, green, blue, alpha]);
  const isSrgb = latin1(file, NVTT.signature, 4) === 'NVTT' && (flags & NVTT.isSrgb) !== 0;
  const [headerFlags = 0] = wordsAt(file, HEADER_FLAGS, 1, 'its header');
  const isVolume = (caps2 & CAPS2.volume) !== 0 || ((headerFlags & HAS_DEPTH) !== 0 && size.depth > 1 && !isCube);
  return {
    ...size,
    ...(isSrgb ? withSrgb(format) : format),
    depth: isVolume ? size.depth : 0,
    layers: 0,
    faces,
    isCube,
  };
}

export const readDds: Reader = (file) => {
  const [, , , height = 0, width = 0, , depth = 0, levelCount = 0] = wordsAt(file, 0, HEADER_BYTES / 4, 'its header');
  const size = { width, height, depth, levels: levelCount };
  const fourCc = latin1(file, PIXEL_FORMAT + 8, 4);
  const texture = fourCc === 'DX10' ? dx10Texture(file, size) : legacyTexture(file, size, fourCc);
  const start = HEADER_BYTES + (fourCc === 'DX10' ? DX10_HEADER_BYTES : 0);
  const levels = levelsOf(texture);
  let chainBytes = 0;
  const levelOffsets = levels.map(
    ({ imageBytes, slices }) => (chainBytes += imageBytes * slices) - imageBytes * slices,
  );
  return partsOf(texture, levels, ({ level, face, slice }) =>
    storedAt(file, start + face * chainBytes + at(levelOffsets, level.number) + slice * level.imageBytes, level),
  );
};
