// What OpenGL and WebGL make of an internalformat.

import { lazy, lookUp } from '../collections';
import { allNames, findPlainFormat, isPlain, type NamedFormat, type NamedPlainFormat, namesOf } from './catalogue';
import { type Format, type PlainFormat } from './format';
import { bareGlName } from './gl-types';
import { UNSIZED_ROWS } from './plain-rows';

export function isUnsized({ api, name }: NamedFormat): boolean {
  return api === 'gl' && UNSIZED_ROWS.some(([, names]) => names.gl === `~${bareGlName(name)}`);
}

export const sizedFormats: () => readonly NamedPlainFormat[] = lazy(() =>
  allNames()
    .filter(isPlain)
    .filter(({ api, isAlias }) => api === 'gl' && !isAlias),
);

function signature(format: PlainFormat, withBits: boolean): string {
  return format.channels.map(({ name, kind, bits }) => `${name}${kind}${withBits ? bits : ''}`).join();
}

export function storedBits(format: PlainFormat): number {
  return format.channels.reduce((sum, { bits }) => sum + bits, 0);
}

/** The sized internalformats with the same channels, smallest first. */
export function sizedChoices(format: PlainFormat): NamedPlainFormat[] {
  return sizedFormats()
    .filter((sized) => signature(sized.format, false) === signature(format, false))
    .sort((a, b) => storedBits(a.format) - storedBits(b.format));
}

/** An internalformat fixes bit counts and no order, so it matches every order of those channels. */
export function sizedEquivalent(format: PlainFormat): NamedPlainFormat | undefined {
  return sizedFormats().find((sized) => signature(sized.format, true) === signature(format, true));
}

/** OpenGL ES 3.0 table 3.12: what an unsized internalformat becomes, by the type of its data. */
const EFFECTIVE_FORMATS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  RGBA: { UNSIGNED_BYTE: 'RGBA8', UNSIGNED_SHORT_4_4_4_4: 'RGBA4', UNSIGNED_SHORT_5_5_5_1: 'RGB5_A1' },
  RGB: { UNSIGNED_BYTE: 'RGB8', UNSIGNED_SHORT_5_6_5: 'RGB565' },
  LUMINANCE_ALPHA: { UNSIGNED_BYTE: 'LUMINANCE8_ALPHA8' },
  LUMINANCE: { UNSIGNED_BYTE: 'LUMINANCE8' },
  ALPHA: { UNSIGNED_BYTE: 'ALPHA8' },
};

/** By type name. Empty where ES 3 does not have this unsized internalformat. */
export function effectiveFormats(internalFormat: string): Map<string, NamedPlainFormat> {
  const byType = Object.entries(lookUp(EFFECTIVE_FORMATS, bareGlName(internalFormat)) ?? {});
  return new Map(
    byType.flatMap(([type, sized]) => {
      const named = findPlainFormat(`GL_${sized}`, 'gl');
      return named ? [[type, named] as const] : [];
    }),
  );
}

/** The 16-bit normalized formats come from EXT_texture_norm16. */
export function needsNorm16(internal: NamedFormat): boolean {
  return /^GL_R(G|GB|GBA)?16(_SNORM)?$/.test(internal.name);
}

/** A format's names in every API, with the internalformat that holds it even where its bit order is another. */
export function listedNames(format: Format): NamedFormat[] {
  const names = namesOf(format);
  const internal =
    format.kind === 'plain' && !names.some(({ api }) => api === 'gl') ? sizedEquivalent(format) : undefined;
  return internal ? [...names, internal] : names;
}
