// The names that people type for a format: an API's own, or a shorter one that can mean only one thing.

import { distance } from 'fastest-levenshtein';
import { cached, lazy, lookUp, unique } from '../collections';
import { InputError, quote } from '../input-error';
import { printList } from '../numbers/print';
import {
  allFormats,
  allNames,
  describeOpen,
  describeWidths,
  findFormat,
  isPlain,
  type NamedFormat,
  type NamedPlainFormat,
  usualNameOf,
} from './catalogue';
import { findSpelled, squeezed } from './engines';
import { vectorName } from './format';
import { glNameOfValue } from './gl-values';

/** Names from talk and from tools, which list the channels from the high bit down, or in memory where they are bytes. */
const NICKNAMES: Readonly<Record<string, string>> = {
  565: 'GL_RGB565',
  rgba4444: 'GL_RGBA4',
  rgba5551: 'GL_RGB5_A1',
  rgb888: 'GL_RGB8',
  bgr8: 'VK_FORMAT_B8G8R8_UNORM',
  srgb: 'srgb8',
  srgba8: 'rgba8unorm-srgb',
  a8: 'DXGI_FORMAT_A8_UNORM',
  r11g11b10: 'rg11b10ufloat',
  r11g11b10f: 'rg11b10ufloat',
  d16: 'depth16unorm',
  d24s8: 'DXGI_FORMAT_D24_UNORM_S8_UINT',
  d32f: 'depth32float',
  dxt1: 'D3DFMT_DXT1',
  dxt2: 'D3DFMT_DXT2',
  dxt3: 'D3DFMT_DXT3',
  dxt4: 'D3DFMT_DXT4',
  dxt5: 'D3DFMT_DXT5',
  ati1: 'DXGI_FORMAT_BC4_UNORM',
  ati2: 'DXGI_FORMAT_BC5_UNORM',
  etc2: 'GL_COMPRESSED_RGB8_ETC2',
};

const FLOAT_TYPES: Readonly<Record<string, string>> = {
  half: 'float16',
  f16: 'float16',
  fp16: 'float16',
  float: 'float32',
  vec: 'float32',
  f32: 'float32',
  fp32: 'float32',
};

/** `half`, `float3` and `f16x2`. */
function floatVector(text: string): string | undefined {
  const [, word, count = '1'] = /^(half|float|vec(?=[234])|fp?(?:16|32))x?([234])?$/.exec(text) ?? [];
  const type = lookUp(FLOAT_TYPES, word);
  return type && vectorName(type, Number(count));
}

/** A number of OpenGL's, as a debugger or a capture tool prints it. */
function glNumber(text: string): string | undefined {
  const name = /^(0x[\da-f]{4}|\d{4,5})$/.test(text) ? glNameOfValue(Number(text)) : undefined;
  return name && `GL_${name}`;
}

const PREFIX = /^(VK_FORMAT_|DXGI_FORMAT_|D3DFMT_|D3DDECLTYPE_|MTL(Pixel|Vertex)Format|GL_(COMPRESSED_)?|THREE\.)/;
const SUFFIX = /_\d?PACK\d+$|_BLOCK$/;

function stemOf({ name }: NamedFormat): string {
  return squeezed(name.replace(PREFIX, '').replace(SUFFIX, ''));
}

/** A name without its API's prefix. Direct3D 9's and GL's types are left out, since `R5G6B5` and `BYTE` say too little. */
const byStem = lazy(() => {
  const stems = new Map<string, NamedFormat[]>();
  for (const named of allNames()) {
    const isPackedType = named.api === 'glPixels' && /^GL_UNSIGNED_\w+_\d\w*$/.test(named.name);
    if (isPackedType || ['gl', 'vulkan', 'dxgi', 'metal'].includes(named.api))
      cached(stems, stemOf(named), () => []).push(named);
  }
  // `BC1` and `ASTC_4x4` mean the first format of their family.
  for (const format of allFormats().filter(({ kind }) => kind === 'block'))
    for (const key of [format.key, format.key.replace(/ \w+$/, '')])
      cached(stems, squeezed(key), () => [findFormat(usualNameOf(format)) ?? []].flat());
  return stems;
});

/** Vulkan and DXGI spell opposite orders alike, as in `B5G6R5_UNORM`. Such a stem means nothing. */
function byShortName(text: string): NamedFormat | undefined {
  const [first, ...others] = byStem().get(text) ?? [];
  return others.every(({ format }) => format.key === first?.format.key) ? first : undefined;
}

/** The result has the name that was taken. */
export function findTypedFormat(typed: string): NamedFormat | undefined {
  const text = squeezed(typed);
  const fullName = lookUp(NICKNAMES, text) ?? floatVector(text) ?? glNumber(text);
  return findFormat(typed.trim()) ?? (fullName ? findFormat(fullName) : byShortName(text));
}

const usualGeneric = lazy(() =>
  ['unorm8', 'snorm8', 'unorm16', 'snorm16', 'srgb8', 'float16', 'float32'].flatMap((type) =>
    [1, 2, 3, 4].flatMap((count) => findFormat(vectorName(type, count)) ?? []),
  ),
);

/** A slip changes about one letter in four at most. */
const LETTERS_TO_A_SLIP = 4;
const LONGEST_NAME = 80;

/** The names that a text begins or is a slip for, the nearest first. */
export function nearestNames(typed: string, count: number): NamedFormat[] {
  const text = squeezed(typed.slice(0, LONGEST_NAME));
  const slipsFor = (named: NamedFormat): number => {
    const spellings = [stemOf(named), squeezed(named.name)];
    const slips = Math.min(...spellings.map((spelling) => distance(text, spelling)));
    const goesOn = (spelling: string): boolean =>
      spelling.startsWith(text) || (/\d$/.test(spelling) && text.startsWith(spelling));
    // Where one name only goes on from the other, it is nearer than any slip.
    return spellings.some(goesOn) ? 1 - 1 / (slips + 1) : slips;
  };
  const ranked = [...usualGeneric(), ...allNames()]
    .map((named) => ({ named, slips: slipsFor(named) }))
    .filter(({ slips }) => text.length > 1 && slips <= Math.max(2, text.length / LETTERS_TO_A_SLIP))
    .sort((a, b) => a.slips - b.slips);
  const names = unique(ranked.map(({ named }) => named.name)).slice(0, count);
  return names.flatMap((name) => findFormat(name) ?? []);
}

const NAMED_IN_A_MESSAGE = 4;

function adviceOn(name: string): string {
  const nearest = nearestNames(name, NAMED_IN_A_MESSAGE).map((named) => named.name);
  const usual = 'use a name such as unorm8, snorm16x2, rgba8unorm or VK_FORMAT_R8G8_SNORM';
  const lead = nearest.length > 1 ? 'the nearest names are' : 'the nearest name is';
  return describeWidths(name) ?? (nearest.length > 0 ? `${lead} ${printList(nearest)}` : usual);
}

/** A format whose texels can be converted one by one. Throws an InputError that says what to type. */
export function parseTypedFormat(text: string): NamedPlainFormat {
  const name = text.trim();
  const named = findTypedFormat(name);
  if (isPlain(named)) return named;
  if (named)
    throw new InputError(
      `${named.name} is stored in compressed or shared blocks, so its texels cannot be converted one by one`,
    );
  const open = findSpelled(name);
  if (open && 'choices' in open)
    throw new InputError(`${describeOpen(open)}; give one of ${open.choices.map(usualNameOf).join(', ')}`);
  throw new InputError(`unknown format ${quote(name)}; ${adviceOn(name)}`);
}

/** Says which name was taken for a shorter one. */
export function describeTaken(typed: string, { name }: NamedFormat): string | undefined {
  return findFormat(typed.trim()) ? undefined : `${quote(typed.trim())} was taken for ${name}`;
}
