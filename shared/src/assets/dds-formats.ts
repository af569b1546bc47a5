// The three ways in which a DDS file names its format. Microsoft's "Programming Guide for DDS".

import { lookUp, words } from '../collections';
import { EVERY_ASTC_SIZE } from '../formats/block-rows';
import { findFormat, formatOfKey, type NamedFormat, namesOf } from '../formats/catalogue';
import { findSpelled } from '../formats/engines';
import { InputError, quote } from '../input-error';
import { printHex } from '../numbers/print';
import { PREMULTIPLIED } from './texture';

export interface DdsFormat {
  readonly named: NamedFormat;
  readonly notes: readonly string[];
}

/** In the order of DXGI_FORMAT's values. */
const DXGI_NAMES = words(`
  UNKNOWN R32G32B32A32_TYPELESS R32G32B32A32_FLOAT R32G32B32A32_UINT R32G32B32A32_SINT R32G32B32_TYPELESS
  R32G32B32_FLOAT R32G32B32_UINT R32G32B32_SINT R16G16B16A16_TYPELESS R16G16B16A16_FLOAT R16G16B16A16_UNORM
  R16G16B16A16_UINT R16G16B16A16_SNORM R16G16B16A16_SINT R32G32_TYPELESS R32G32_FLOAT R32G32_UINT R32G32_SINT
  R32G8X24_TYPELESS D32_FLOAT_S8X24_UINT R32_FLOAT_X8X24_TYPELESS X32_TYPELESS_G8X24_UINT R10G10B10A2_TYPELESS
  R10G10B10A2_UNORM R10G10B10A2_UINT R11G11B10_FLOAT R8G8B8A8_TYPELESS R8G8B8A8_UNORM R8G8B8A8_UNORM_SRGB
  R8G8B8A8_UINT R8G8B8A8_SNORM R8G8B8A8_SINT R16G16_TYPELESS R16G16_FLOAT R16G16_UNORM R16G16_UINT R16G16_SNORM
  R16G16_SINT R32_TYPELESS D32_FLOAT R32_FLOAT R32_UINT R32_SINT R24G8_TYPELESS D24_UNORM_S8_UINT
  R24_UNORM_X8_TYPELESS X24_TYPELESS_G8_UINT R8G8_TYPELESS R8G8_UNORM R8G8_UINT R8G8_SNORM R8G8_SINT R16_TYPELESS
  R16_FLOAT D16_UNORM R16_UNORM R16_UINT R16_SNORM R16_SINT R8_TYPELESS R8_UNORM R8_UINT R8_SNORM R8_SINT A8_UNORM
  R1_UNORM R9G9B9E5_SHAREDEXP R8G8_B8G8_UNORM G8R8_G8B8_UNORM BC1_TYPELESS BC1_UNORM BC1_UNORM_SRGB BC2_TYPELESS
  BC2_UNORM BC2_UNORM_SRGB BC3_TYPELESS BC3_UNORM BC3_UNORM_SRGB BC4_TYPELESS BC4_UNORM BC4_SNORM BC5_TYPELESS
  BC5_UNORM BC5_SNORM B5G6R5_UNORM B5G5R5A1_UNORM B8G8R8A8_UNORM B8G8R8X8_UNORM R10G10B10_XR_BIAS_A2_UNORM
  B8G8R8A8_TYPELESS B8G8R8A8_UNORM_SRGB B8G8R8X8_TYPELESS B8G8R8X8_UNORM_SRGB BC6H_TYPELESS BC6H_UF16 BC6H_SF16
  BC7_TYPELESS BC7_UNORM BC7_UNORM_SRGB AYUV Y410 Y416 NV12 P010 P016 420_OPAQUE YUY2 Y210 Y216 NV11 AI44 IA44 P8 A8P8
  B4G4R4A4_UNORM`);
const A4B4G4R4_UNORM = 191;

/** Windows 8.1's ASTC formats follow, four values for each size: typeless, UNORM, sRGB and one unused. */
const FIRST_ASTC = 133;

function astcNamed(value: number): NamedFormat | undefined {
  const size = words(EVERY_ASTC_SIZE)[Math.floor((value - FIRST_ASTC) / 4)];
  const kind = ['UNORM', 'UNORM', 'SRGB'][(value - FIRST_ASTC) % 4];
  return size && kind ? findFormat(`VK_FORMAT_ASTC_${size}_${kind}_BLOCK`) : undefined;
}

export function dxgiFormat(value: number): DdsFormat {
  const stem = value === A4B4G4R4_UNORM ? 'A4B4G4R4_UNORM' : DXGI_NAMES[value];
  const name = stem ? `DXGI_FORMAT_${stem}` : `DXGI_FORMAT ${value}`;
  const named = findFormat(name, 'dxgi') ?? astcNamed(value);
  if (named) return { named, notes: [] };
  const open = findSpelled(name);
  const choices = open && 'choices' in open ? open.choices : [];
  const likeliest = choices.find(({ key }) => key.endsWith('unorm')) ?? choices[0];
  const [guess] = likeliest ? namesOf(likeliest, 'dxgi') : [];
  if (!guess) throw new InputError(`its format is ${name}, which NormLens does not decode`);
  return { named: guess, notes: [`${name} does not say what its bits mean, so they are read as ${guess.name}.`] };
}

/** Four letters, or the number of a Direct3D 9 format. */
// prettier-ignore
const FOUR_CC_NAMES: Readonly<Record<string, string>> = {
  DXT1: 'BC1_UNORM', DXT2: 'BC2_UNORM', DXT3: 'BC2_UNORM', DXT4: 'BC3_UNORM', DXT5: 'BC3_UNORM', ATI1: 'BC4_UNORM',
  BC4U: 'BC4_UNORM', BC4S: 'BC4_SNORM', ATI2: 'BC5_UNORM', A2XY: 'BC5_UNORM', BC5U: 'BC5_UNORM', BC5S: 'BC5_SNORM',
  RGBG: 'R8G8_B8G8_UNORM', GRGB: 'G8R8_G8B8_UNORM', 36: 'R16G16B16A16_UNORM', 110: 'R16G16B16A16_SNORM',
  111: 'R16_FLOAT', 112: 'R16G16_FLOAT', 113: 'R16G16B16A16_FLOAT', 114: 'R32_FLOAT', 115: 'R32G32_FLOAT',
  116: 'R32G32B32A32_FLOAT',
};

/** bgfx writes `AS` and the sides of a block, with the characters after `9` for 10 to 12. */
function astcOfFourCc(letters: string): NamedFormat | undefined {
  const size = [2, 3].map((index) => letters.charCodeAt(index) - '0'.charCodeAt(0)).join('x');
  return letters.startsWith('AS') ? findFormat(`VK_FORMAT_ASTC_${size}_UNORM_BLOCK`) : undefined;
}

export function fourCcFormat(value: number, letters: string): DdsFormat {
  const code = value < 256 ? String(value) : letters;
  const named = findFormat(`DXGI_FORMAT_${lookUp(FOUR_CC_NAMES, code)}`, 'dxgi') ?? astcOfFourCc(code);
  if (!named) throw new InputError(`its FourCC is ${quote(code)}, which NormLens does not decode`);
  return { named, notes: code === 'DXT2' || code === 'DXT4' ? [PREMULTIPLIED] : [] };
}

const FLAGS = {
  alphaPixels: 0x1,
  alpha: 0x2,
  palette: 0x20,
  yuv: 0x200,
  luminance: 0x20000,
  bumpLuminance: 0x40000,
  bump: 0x80000,
};

interface Field {
  readonly name: string;
  readonly kind: string;
  readonly mask: number;
}

function fieldsOf(flags: number, [red = 0, green = 0, blue = 0, alpha = 0]: readonly number[]): Field[] {
  const field = (name: string, mask: number, kind = 'unorm'): Field => ({ name, kind, mask });
  const ownAlpha = field('A', flags & (FLAGS.alphaPixels | FLAGS.alpha) ? alpha : 0);
  if (flags & FLAGS.bumpLuminance) return [field('R', red, 'snorm'), field('G', green, 'snorm'), field('B', blue)];
  if (flags & FLAGS.bump) {
    const signedAlpha = flags & FLAGS.alphaPixels ? ownAlpha : field('A', alpha, 'snorm');
    return [field('R', red, 'snorm'), field('G', green, 'snorm'), field('B', blue, 'snorm'), signedAlpha];
  }
  // Some writers mark grey as RGB, with one mask.
  const isGrey = flags & FLAGS.luminance || (green === 0 && blue === 0);
  return isGrey ? [field('L', red), ownAlpha] : [field('R', red), field('G', green), field('B', blue), ownAlpha];
}

/** Undefined unless each mask is one run of bits inside the texel, apart from the others. */
function keyOf(fields: readonly Field[], bitCount: number): string | undefined {
  const [layout, kinds]: [string[], string[]] = [[], []];
  let next = 0;
  const append = (name: string, bits: number, kind: string): void => {
    if (bits === 0) return;
    layout.push(`${name}${bits}`);
    kinds.push(kind);
    next += bits;
  };
  for (const { name, kind, mask } of fields.filter((field) => field.mask !== 0).sort((a, b) => a.mask - b.mask)) {
    const [low, end] = [31 - Math.clz32(mask & -mask), 32 - Math.clz32(mask)];
    if (low < next || end > bitCount || mask !== 2 ** end - 2 ** low || (kind === 'snorm' && end - low < 2))
      return undefined;
    append('X', low - next, kind);
    append(name, end - low, kind);
  }
  if (next === 0) return undefined;
  append('X', bitCount - next, kinds.at(-1) ?? '');
  return `${layout.join('')} ${(new Set(kinds).size === 1 ? kinds.slice(0, 1) : kinds).join()}`;
}

/** D3DX wrote these masks the wrong way round, and readers have followed it since. */
const SWAPPED = "The red and blue masks are taken as swapped, as Microsoft's tools write and read them at 10 bits.";

/** Masks that do not mean what they say, as DirectXTex reads them. */
const MISSTATED: Readonly<Record<string, { readonly key: string; readonly note: string }>> = {
  'B10G10R10A2 unorm': { key: 'R10G10B10A2 unorm', note: SWAPPED },
  'R10G10B10A2 unorm': { key: 'B10G10R10A2 unorm', note: SWAPPED },
  'L32 unorm': { key: 'R32 float', note: "One mask of 32 bits is taken for a float, as Microsoft's tools take it." },
};

/** Some writers count only the luminance of A8L8. */
function bitsOfTexel(flags: number, stated: number, masks: readonly number[]): number {
  return flags & FLAGS.luminance && stated === 8 && masks.join() === [0xff, 0, 0, 0xff00].join() ? 16 : stated;
}

export function maskFormat(flags: number, statedBits: number, masks: readonly number[]): DdsFormat {
  const bitCount = bitsOfTexel(flags, statedBits, masks);
  if (flags & (FLAGS.palette | FLAGS.yuv))
    throw new InputError(`it is ${flags & FLAGS.yuv ? 'YUV' : 'paletted'}, which NormLens does not decode`);
  const stated = [8, 16, 24, 32].includes(bitCount) ? keyOf(fieldsOf(flags, masks), bitCount) : undefined;
  if (!stated)
    throw new InputError(
      `the masks ${masks.map((mask) => printHex(mask, 32)).join(', ')} make no format of ${bitCount} bits`,
    );
  const meant = lookUp(MISSTATED, stated);
  const format = formatOfKey(meant?.key ?? stated);
  const [named] = (['dxgi', 'vulkan', 'd3d9'] as const).flatMap((api) => namesOf(format, api));
  return {
    named: named ?? { name: format.key, api: 'dxgi', format, isAlias: false },
    notes: meant ? [meant.note] : [],
  };
}

/** The format's twin with the sRGB curve, where DXGI has one. */
export function withSrgb(given: DdsFormat): DdsFormat {
  const [dxgiName] = namesOf(given.named.format, 'dxgi');
  return { ...given, named: findFormat(`${dxgiName?.name}_SRGB`, 'dxgi') ?? given.named };
}
