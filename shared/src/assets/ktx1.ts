// KTX File Format Specification 1.1. Its images are laid out as OpenGL unpacks them.

import { alignedTo } from '../buffers/layout';
import { at } from '../collections';
import {
  findFormat,
  findPlainFormat,
  formatOfKey,
  hasFixedSize,
  isPlain,
  type NamedFormat,
  wordBytesOf,
} from '../formats/catalogue';
import { isSrgb, srgbKeyOf } from '../formats/format';
import { glNameOfValue } from '../formats/gl-values';
import { DEFAULT_ALIGNMENT } from '../formats/texture-memory';
import { InputError } from '../input-error';
import { printHex } from '../numbers/print';
import { type Reader } from './asset';
import { facesOf, sizeProblem } from './ktx-shared';
import { latin1, wordsAt } from './ranges';
import { BOTTOM_UP, faceCountOf, type Level, levelsOf, partsOf, storedAt, type Texture } from './texture';

const ENDIANNESS = 12;
const HEADER_BYTES = 64;
const LONGEST_METADATA = 1 << 16;

/** EXT_texture_compression_latc has the blocks of RGTC, and calls their channels luminance and alpha. */
const LATC_TWINS: ReadonlyMap<number, string> = new Map(
  ['RED_RGTC1', 'SIGNED_RED_RGTC1', 'RG_RGTC2', 'SIGNED_RG_RGTC2'].map((name, index) => [
    0x8c70 + index,
    `GL_COMPRESSED_${name}`,
  ]),
);
const LATC_NOTE = 'The file is LATC, which has the blocks of RGTC. R is its luminance, and G its alpha if it has one.';

function glName(value: number): string {
  const name = glNameOfValue(value);
  return name ? `GL_${name}` : printHex(value, 16);
}

/** The pixel format and type say what the bytes are. The internal format adds only that they are sRGB. */
function formatOf(type: number, pixelFormat: number, internalFormat: number): NamedFormat {
  const internal = findFormat(LATC_TWINS.get(internalFormat) ?? glName(internalFormat), 'gl');
  if (internal?.format.kind === 'block') return internal;
  // bgfx gives no type for any format, so that the internal format alone says what the bytes are.
  if (type === 0) {
    if (internal && hasFixedSize(internal)) return internal;
    throw new InputError(`it gives no type, and its format ${glName(internalFormat)} is not one that NormLens decodes`);
  }
  const pair = `${glName(pixelFormat)}/${glName(type)}`;
  // Old writers give GL_SRGB as the pixel format, as OpenGL ES 2 does.
  const named = findPlainFormat(pair.replace(/^GL_S(?=RGB|LUM)/, 'GL_').replace('RGB_ALPHA', 'RGBA'), 'glPixels');
  if (!named) throw new InputError(`its format and type, ${pair}, are not a pair that NormLens decodes`);
  if (!isPlain(internal)) return named;
  const hasCurve = isSrgb(internal.format) && named.format.channels.every(({ bits }) => bits === 8);
  const format = hasCurve ? formatOfKey(srgbKeyOf(named.format)) : named.format;
  const isSame = format.key === internal.format.key && wordBytesOf(named) === wordBytesOf(internal);
  return isSame ? internal : { ...named, format };
}

/** A plain cube map states the size of one face, and any other texture that of a whole level. */
function statedBytes(texture: Texture, level: Level): number {
  return level.imageBytes * level.slices * (texture.isCube && texture.layers === 0 ? 1 : faceCountOf(texture));
}

/** Some writers leave out the padding of rows. The sizes of the levels show it. */
function withRowAlignment(texture: Texture, sizeAt: (offset: number) => number | undefined, start: number): Texture {
  const fits = (rowAlignment: number): boolean =>
    placesOf({ ...texture, rowAlignment }, start).every(({ offset, stated }) => (sizeAt(offset) ?? stated) === stated);
  if (fits(DEFAULT_ALIGNMENT) || !fits(1)) return { ...texture, rowAlignment: DEFAULT_ALIGNMENT };
  return { ...texture, notes: [...texture.notes, 'The rows are not padded to 4 bytes, as KTX 1 requires.'] };
}

interface Place {
  /** Of the word that holds the level's size. */
  readonly offset: number;
  readonly stated: number;
  readonly faceBytes: number;
}

function placesOf(texture: Texture, start: number): Place[] {
  let next = start;
  return levelsOf(texture).map((level) => {
    const [offset, tight] = [next, level.imageBytes * level.slices];
    const faceBytes = texture.isCube && texture.layers === 0 ? alignedTo(4, tight) : tight;
    next += 4 + alignedTo(4, faceBytes * faceCountOf(texture));
    return { offset, stated: statedBytes(texture, level), faceBytes };
  });
}

export const readKtx1: Reader = (file) => {
  const bigEndian = file[ENDIANNESS] === 4;
  const [
    mark,
    type = 0,
    ,
    pixelFormat = 0,
    internalFormat = 0,
    ,
    width = 0,
    height = 0,
    depth = 0,
    layers = 0,
    faces = 0,
    levels = 0,
    keyBytes = 0,
  ] = wordsAt(file, ENDIANNESS, 13, 'its header', bigEndian);
  if (mark !== 0x04030201) throw new InputError('the header does not say which byte order it has');
  const isBottomUp = /KTXorientation\0S=.,T=u/i.test(latin1(file, HEADER_BYTES, Math.min(keyBytes, LONGEST_METADATA)));
  const notes = [...(isBottomUp ? [BOTTOM_UP] : []), ...(LATC_TWINS.has(internalFormat) ? [LATC_NOTE] : [])];
  const named = formatOf(type, pixelFormat, internalFormat);
  const sizeAt = (offset: number): number | undefined =>
    offset + 4 <= file.length ? wordsAt(file, offset, 1, 'a level', bigEndian)[0] : undefined;
  const start = HEADER_BYTES + keyBytes;
  const texture = withRowAlignment(
    { named, width, height, depth, layers, levels, ...facesOf(faces), bigEndian, notes },
    sizeAt,
    start,
  );
  const places = placesOf(texture, start);

  return partsOf(texture, levelsOf(texture), ({ level, face, slice }) => {
    const { offset, stated, faceBytes } = at(places, level.number);
    const stored = storedAt(file, offset + 4 + face * faceBytes + slice * level.imageBytes, level);
    return { ...stored, problem: sizeProblem(sizeAt(offset) ?? stated, stated) ?? stored.problem };
  });
};
