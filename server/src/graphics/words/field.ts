// One field of a hand-packed word.

import { type ChannelType, isInteger, typeName } from '@shared/codecs/channel-type';
import { range } from '@shared/collections';
import { type PlainFormat, plainFormat } from '@shared/formats/format';

export interface WordField {
  readonly shift: number;
  readonly type: ChannelType;
  /** A UNORM code that stands for -1 to 1, as `x * 0.5 + 0.5` makes it. */
  readonly isBiased?: boolean;
  /** The parameter or the part of the result, as the code spells it. */
  readonly label: string;
  /** Its place in a vector, a list, or an `r, g, b, a`. Undefined where nothing says. */
  readonly component: number | undefined;
}

/** The code that stands for 1. */
export function scaleOfField({ type }: Pick<WordField, 'type'>): number {
  if (isInteger(type)) return 1;
  return 2 ** (type.kind === 'snorm' ? type.bits - 1 : type.bits) - 1;
}

/** What a code means, with no clamp. */
export function idealValue(field: Pick<WordField, 'type' | 'isBiased'>, code: number): number {
  return field.isBiased ? (2 * code) / scaleOfField(field) - 1 : code / scaleOfField(field);
}

export function codeIn(word: number, { shift, type }: Pick<WordField, 'shift' | 'type'>): number {
  const atTop = word << (32 - shift - type.bits);
  if (Number.isNaN(word)) return NaN;
  return type.kind === 'snorm' ? atTop >> (32 - type.bits) : atTop >>> (32 - type.bits);
}

/** The word that holds this code and nothing else. */
export function wordWith(code: number, { shift, type }: Pick<WordField, 'shift' | 'type'>): number {
  return ((code << (32 - type.bits)) >>> (32 - type.bits)) * 2 ** shift;
}

/** The field of these bits, if it holds each whole number as it is. */
export function wholeFieldOf(
  run: ReturnType<typeof runOfMask>,
  holds: (code: number, field: Pick<WordField, 'shift' | 'type'>) => boolean,
): Pick<WordField, 'shift' | 'type'> | undefined {
  if (!run) return undefined;
  const field = { shift: run.shift, type: { kind: 'uint', bits: run.bits } } as const;
  const codes = [0, 2 ** run.bits - 1, ...range(run.bits).map((bit) => 2 ** bit)];
  return codes.every((code) => holds(code, field)) ? field : undefined;
}

/** Where the ones of a mask lie. Undefined unless they are in a row. */
export function runOfMask(mask: number): { shift: number; bits: number } | undefined {
  const shift = 31 - Math.clz32(mask & -mask);
  const bits = Math.log2((mask >>> shift) + 1);
  return mask !== 0 && Number.isInteger(bits) ? { shift, bits } : undefined;
}

export function endOf({ shift, type }: WordField): number {
  return shift + type.bits;
}

export function upward<T extends WordField>(fields: readonly T[]): T[] {
  return fields.toSorted((a, b) => a.shift - b.shift);
}

/** The first two that share a bit. */
export function overlapIn<T extends WordField>(fields: readonly T[]): [T, T] | undefined {
  const sorted = upward(fields);
  const index = sorted.findIndex((field, each) => endOf(field) > (sorted[each + 1]?.shift ?? Infinity));
  const [lower, upper] = sorted.slice(Math.max(index, 0));
  return index >= 0 && lower && upper ? [lower, upper] : undefined;
}

export function describeField(field: WordField): string {
  return `${typeName(field.type)}${field.isBiased ? ' of [-1, 1]' : ''}`;
}

export function printBits({ shift, type }: Pick<WordField, 'shift' | 'type'>): string {
  return type.bits === 1 ? String(shift) : `${shift} to ${shift + type.bits - 1}`;
}

/** Fields with no component are lettered in their order. They must not overlap. */
export function formatOfFields(fields: readonly WordField[]): PlainFormat {
  const components = fields.map(({ component }) => component);
  const areKnown = new Set(components).size === fields.length && !components.includes(undefined);
  const letterOf = (field: WordField): string =>
    'RGBA'.charAt((areKnown ? field.component : undefined) ?? fields.indexOf(field));
  const parts: (readonly [layout: string, kind?: string])[] = [];
  let next = 0;
  const padTo = (bit: number): void => void (bit > next && parts.push([`X${bit - next}`]));
  for (const field of upward(fields)) {
    padTo(field.shift);
    parts.push([`${letterOf(field)}${field.type.bits}`, field.type.kind]);
    next = endOf(field);
  }
  padTo([8, 16, 32].find((bits) => bits >= next) ?? next);
  const kinds = parts.map(([, kind]) => kind ?? fields[0]?.type.kind);
  return plainFormat(
    `${parts.map(([layout]) => layout).join('')} ${new Set(kinds).size === 1 ? kinds[0] : kinds.join()}`,
  );
}

/** Whether the fields hold each component of a vector once. */
export function isWholeVector(fields: readonly WordField[]): boolean {
  return fields.every((_, component) => fields.some((field) => field.component === component));
}
