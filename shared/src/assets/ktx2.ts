// KTX File Format Specification 2.0. The level index is read here, since ktx-parse gives up on a whole file for one cut level.

import * as ktx from 'ktx-parse';
import { checkBufferSize } from '../buffers/dumps/dump';
import { at, lazy, lookUp } from '../collections';
import { findFormat, formatOfKey, type NamedFormat } from '../formats/catalogue';
import { attempt, InputError, quote } from '../input-error';
import { type Reader, type Surroundings } from './asset';
import { facesOf, sizeProblem } from './ktx-shared';
import { rangeProblem, sliceOf, wordsAt } from './ranges';
import {
  BOTTOM_UP,
  faceCountOf,
  type Level,
  levelsOf,
  partsOf,
  PREMULTIPLIED,
  storedAt,
  type Texture,
} from './texture';

const HEADER_START = 12;
const GLOBAL_DATA_INDEX = 64;
const LEVEL_INDEX = 80;
const LEVEL_ENTRY_BYTES = 24;
const LONGEST_METADATA = 1 << 20;

const KINDS_IN_ORDER = ['UNORM', 'SNORM', 'USCALED', 'SSCALED', 'UINT', 'SINT', 'SRGB'];
const A8B8G8R8_UNORM_PACK32 = 51;

/** ktx-parse leaves out the scaled formats, which follow each SNORM one, and a few others. */
const vulkanNames = lazy(() => {
  const names = new Map<unknown, string>([
    [1000470000, 'VK_FORMAT_A1B5G5R5_UNORM_PACK16'],
    [1000470001, 'VK_FORMAT_A8_UNORM'],
  ]);
  for (const [name, value] of Object.entries(ktx).filter(([key]) => key.startsWith('VK_FORMAT_'))) {
    names.set(value, name);
    if (/_SNORM(?!_BLOCK)/.test(name))
      ['USCALED', 'SSCALED'].forEach((kind, step) => names.set(Number(value) + 1 + step, name.replace('SNORM', kind)));
  }
  KINDS_IN_ORDER.forEach((kind, step) => names.set(A8B8G8R8_UNORM_PACK32 + step, `VK_FORMAT_A8B8G8R8_${kind}_PACK32`));
  return names;
});

/** Vulkan leaves these layouts open, and KTX fixes them under "Depth and Stencil Formats". */
const DEPTH_STENCIL_KEYS: Readonly<Record<string, string>> = {
  VK_FORMAT_D16_UNORM_S8_UINT: 'D16S8X8 unorm',
  VK_FORMAT_D24_UNORM_S8_UINT: 'S8D24 unorm',
};

const SCHEMES: Readonly<Record<number, 'zstd' | 'zlib'>> = {
  [ktx.KHR_SUPERCOMPRESSION_ZSTD]: 'zstd',
  [ktx.KHR_SUPERCOMPRESSION_ZLIB]: 'zlib',
};

/** The data format descriptor and the keys. Texels do not depend on them, so a file opens without. */
function metadataOf(file: Uint8Array, levels: number): ktx.KTX2Container | undefined {
  const head = Uint8Array.from(file.subarray(0, LONGEST_METADATA));
  head.fill(0, GLOBAL_DATA_INDEX, LEVEL_INDEX + LEVEL_ENTRY_BYTES * Math.max(levels, 1));
  try {
    return ktx.read(head);
  } catch {
    return undefined;
  }
}

const BASIS_SCHEMES: ReadonlyMap<number, string> = new Map([
  [ktx.KHR_SUPERCOMPRESSION_BASISLZ, 'ETC1S'],
  [5, 'XUASTC'],
]);

function formatOf(value: number, scheme: number, metadata: ktx.KTX2Container | undefined): NamedFormat {
  const basis = BASIS_SCHEMES.get(scheme);
  if (basis) throw new InputError(`it is Basis Universal (${basis}), which NormLens does not decode`);
  if (value === ktx.VK_FORMAT_UNDEFINED) {
    const model: number | undefined = metadata?.dataFormatDescriptor[0]?.colorModel;
    // The models after UASTC's are its HDR forms.
    const isUastc = model !== undefined && model >= ktx.KHR_DF_MODEL_UASTC && model <= ktx.KHR_DF_MODEL_UASTC + 2;
    throw new InputError(
      isUastc ? 'it is Basis Universal (UASTC), which NormLens does not decode' : 'it names no Vulkan format',
    );
  }
  const name = vulkanNames().get(value);
  const named = name === undefined ? undefined : findFormat(name, 'vulkan');
  if (!named) throw new InputError(`its format is ${name ?? `VkFormat ${value}`}, which NormLens does not decode`);
  const key = lookUp(DEPTH_STENCIL_KEYS, named.name);
  return key ? { ...named, format: formatOfKey(key) } : named;
}

function notesOf(metadata: ktx.KTX2Container | undefined): string[] {
  if (!metadata) return ["The file's format descriptor or its keys are damaged, and were not used."];
  const { KTXswizzle: swizzle, KTXorientation: orientation } = metadata.keyValue;
  const flags = metadata.dataFormatDescriptor[0]?.flags ?? 0;
  return [
    typeof swizzle === 'string' &&
      swizzle !== 'rgba' &&
      `The file asks for the swizzle ${quote(swizzle)}, which is not applied.`,
    typeof orientation === 'string' && orientation[1] === 'u' && BOTTOM_UP,
    (flags & ktx.KHR_DF_FLAG_ALPHA_PREMULTIPLIED) !== 0 && PREMULTIPLIED,
  ].filter((note) => typeof note === 'string');
}

interface LevelEntry {
  readonly offset: number;
  readonly length: number;
  readonly fullLength: number;
}

function entryOf(file: Uint8Array, { number }: Level): LevelEntry {
  const words = wordsAt(file, LEVEL_INDEX + LEVEL_ENTRY_BYTES * number, 6, 'the level index');
  const long = (index: number): number => at(words, 2 * index) + 2 ** 32 * at(words, 2 * index + 1);
  return { offset: long(0), length: long(1), fullLength: long(2) };
}

/** Keeps the last level, since its layers and faces are often read in turn. */
function levelUnpacker(
  file: Uint8Array,
  scheme: 'zstd' | 'zlib',
  surroundings: Surroundings,
): (entry: LevelEntry) => Promise<Uint8Array> {
  let last: { entry: LevelEntry; bytes: Uint8Array } | undefined;
  return async (entry) => {
    if (last?.entry === entry) return last.bytes;
    const bytes = await surroundings.unpack({
      scheme,
      bytes: sliceOf(file, entry.offset, entry.length),
      size: entry.fullLength,
    });
    last = { entry, bytes };
    return bytes;
  };
}

export const readKtx2: Reader = (file, surroundings) => {
  const [value = 0, , width = 0, height = 0, depth = 0, layers = 0, faces = 0, levelCount = 0, schemeNumber = 0] =
    wordsAt(file, HEADER_START, 17, 'its header');
  const metadata = metadataOf(file, levelCount);
  const named = formatOf(value, schemeNumber, metadata);
  const scheme = SCHEMES[schemeNumber];
  if (!scheme && schemeNumber !== ktx.KHR_SUPERCOMPRESSION_NONE)
    throw new InputError(`its supercompression scheme ${schemeNumber} is unknown`);
  const texture: Texture = {
    named,
    width,
    height,
    depth,
    layers,
    levels: levelCount,
    ...facesOf(faces),
    notes: notesOf(metadata),
  };
  const levels = levelsOf(texture);
  const entries = levels.map((level) => entryOf(file, level));
  const unpack = scheme && levelUnpacker(file, scheme, surroundings);

  return partsOf(texture, levels, ({ level, face, slice }) => {
    const entry = at(entries, level.number);
    const start = (face * level.slices + slice) * level.imageBytes;
    const mismatch = sizeProblem(
      unpack ? entry.fullLength : entry.length,
      faceCountOf(texture) * level.slices * level.imageBytes,
    );
    if (!unpack) {
      const stored = storedAt(file, entry.offset + start, level);
      return { ...stored, problem: mismatch ?? stored.problem };
    }
    return {
      problem:
        mismatch ??
        attempt(() => checkBufferSize(entry.fullLength, 'its level'))?.message ??
        rangeProblem(entry.offset, entry.length, file.length),
      read: async () => (await unpack(entry)).subarray(start, start + level.imageBytes),
    };
  });
};
