// One channel of a format around a value, as the inspector draws it.

import { type ChannelType, codeRange, isInteger, wrapCode } from '../codecs/channel-type';
import { type Convention, CONVENTIONS } from '../codecs/conventions';
import { decode, type Decoded } from '../codecs/decode';
import { asFloat32, encode, type Encoding } from '../codecs/encode';
import { linearRule } from '../codecs/linear-rule';
import { srgbToLinear } from '../codecs/srgb';
import { at, range } from '../collections';
import { parseFormat } from '../formats/catalogue';
import { encodeElement, unpackCodes } from '../formats/element';
import { toNumber } from '../numbers/binary-float';
import { ZERO } from '../numbers/rational';
import { integerOf, type Real } from '../numbers/real';
import { type Inspection, inspectionOf } from '../protocol';
import { type Component } from './parse-values';
import { valueFor } from './pieces';

const from = (least: number): number[] => range(33 - least).map((index) => least + index);

/** The widths that each kind of channel comes in. */
export const INSPECTED_WIDTHS: Readonly<Record<Inspection['kind'], readonly number[]>> = {
  unorm: from(1),
  snorm: from(2),
  srgb: [8],
  float: [10, 11, 16, 32],
  mantissa: [9],
  xr: [10],
  uint: from(1),
  sint: from(2),
};

/** The kind, at the width nearest to the one that is asked for. */
export function inspectedType({ kind, bits }: Pick<Inspection, 'kind' | 'bits'>): ChannelType {
  const widths = INSPECTED_WIDTHS[kind];
  return { kind, bits: widths.find((width) => width >= bits) ?? at(widths, widths.length - 1) };
}

export interface Inspected {
  readonly encoding: Encoding;
  decode(code: number): Decoded;
  /** The value from which the next code is stored. Undefined where a code is stored from its own value on. */
  thresholdAbove(code: number): number | undefined;
}

function encodeShared(items: readonly Component[], index: number, convention: Convention): [Encoding, number] {
  const { format } = parseFormat('rgb9e5ufloat');
  const first = index - (index % 3);
  const inputs = range(3).map((offset) => asFloat32(items[first + offset]?.value ?? ZERO));
  const { encodings, word } = encodeElement(inputs, format, convention);
  return [at(encodings, index % 3), at(unpackCodes(word, format), 3)];
}

/** A colour's alpha has no curve. */
export function typeOfItem(items: readonly Component[], index: number, type: ChannelType): ChannelType {
  const { entry } = at(items, index);
  const isAlpha = entry.kind === 'colour' && items[index - 3]?.entry === entry;
  return isAlpha && type.kind === 'srgb' ? { kind: 'unorm', bits: 8 } : type;
}

export function inspect(
  items: readonly Component[],
  index: number,
  type: ChannelType,
  convention: Convention,
): Inspected {
  const [encoding, exponent] =
    type.kind === 'mantissa'
      ? encodeShared(items, index, convention)
      : [encode(asFloat32(valueFor(at(items, index), type)), type, convention), 0];
  const decodeCode = (code: number): Decoded => decode(code, type, convention, exponent);
  const truncates = isInteger(type) || (type.kind === 'float' && type.bits < 32 && convention.smallFloats !== 'even');
  const thresholdAbove = (code: number): number | undefined => {
    if (truncates || (type.kind === 'snorm' && code < linearRule(type, convention).lowestCode)) return undefined;
    if (type.kind === 'srgb') return srgbToLinear((code + 0.5) / codeRange(type)[1]);
    return (toNumber(decodeCode(code).value) + toNumber(decodeCode(code + 1).value)) / 2;
  };
  return { encoding, decode: decodeCode, thresholdAbove };
}

/** For a number whose format is not known. Hex, and an integer beyond ±1, can only be a code. */
export function likelyInspection(
  value: Real,
  spelling: { isFloat: boolean; spelledBits?: number | undefined },
): Inspection {
  const integer = spelling.isFloat ? undefined : integerOf(value);
  const isValue = integer === undefined || (spelling.spelledBits === undefined && integer >= -1n && integer <= 1n);
  const kind = (integer ?? 0n) < 0n ? 'snorm' : 'unorm';
  const holds = (type: ChannelType): boolean =>
    !isValue && BigInt(wrapCode(integer, type)) === integer && type.bits >= (spelling.spelledBits ?? 0);
  const type = [8, 16, 24, 32].map((bits) => ({ kind, bits }) as const).find(holds);
  return inspectionOf([type ? decode(Number(integer), type, CONVENTIONS.gl).value : value], type, undefined);
}
