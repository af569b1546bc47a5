import { type ChannelType, isInteger, type NumericKind, typeName } from '../codecs/channel-type';
import { range } from '../collections';

export interface Channel extends ChannelType {
  /** R, G, B or A; L (luminance), I (intensity), D (depth), S (stencil), E (exponent) or X (padding). */
  readonly name: string;
  /** Bits from the start of the element, read as one little-endian integer. */
  readonly offset: number;
}

export interface PlainFormat {
  readonly kind: 'plain';
  /** Fields from the low bit up, then their type: `B5G6R5 unorm`. */
  readonly key: string;
  /** Every field from the low bit up, padding too. */
  readonly fields: readonly Channel[];
  /** The fields that hold data, in RGBA order. */
  readonly channels: readonly Channel[];
  readonly bytes: number;
}

/** A format whose texels cannot be read one by one: compressed, subsampled or left to the driver. */
export interface BlockFormat {
  readonly kind: 'block';
  readonly key: string;
  readonly width: number;
  readonly height: number;
  readonly bytes: number;
  /** The fewest blocks that an image has in each direction. */
  readonly leastBlocks: number;
  readonly components: string;
  readonly numeric: 'unorm' | 'snorm' | 'srgb' | 'float' | 'ufloat';
}

export type Format = PlainFormat | BlockFormat;

const CHANNEL_ORDER = 'RLIDGSBAE';
const FIXED_KINDS: Readonly<Record<string, NumericKind>> = { X: 'padding', S: 'uint', E: 'exponent' };

/** Builds a format from its key. With several types, as in `R10G10B10A2 snorm,snorm,snorm,unorm`, each field has its own. */
export function plainFormat(key: string): PlainFormat {
  const [layout = '', kindList = ''] = key.split(' ');
  const kinds = kindList.split(',') as NumericKind[];
  let offset = 0;
  const fields = [...layout.matchAll(/([A-Z])(\d+)/g)].map(([, name = '', width], index): Channel => {
    const declared = kinds[index] ?? kinds[0] ?? 'unorm';
    // Alpha is linear in every sRGB format (OpenGL 4.6 §8.24).
    const kind = FIXED_KINDS[name] ?? (declared === 'srgb' && name === 'A' ? 'unorm' : declared);
    const field = { name, kind, bits: Number(width), offset };
    offset += field.bits;
    return field;
  });
  const channels = fields
    .filter(({ kind }) => kind !== 'padding')
    .sort((a, b) => CHANNEL_ORDER.indexOf(a.name) - CHANNEL_ORDER.indexOf(b.name));
  return { kind: 'plain', key, fields, channels, bytes: offset / 8 };
}

/** The key of `count` like channels, packed from the low bit up and padded to whole bytes. */
export function vectorKey({ kind, bits }: ChannelType, count: number): string {
  const padding = (8 - ((bits * count) % 8)) % 8;
  const layout = range(count).map((index) => `${'RGBA'[index]}${bits}`);
  return `${layout.join('')}${padding ? `X${padding}` : ''} ${kind}`;
}

/** `unorm8x3`, or `unorm8` for one channel. */
export function vectorName(type: string, count: number): string {
  return count > 1 ? `${type}x${count}` : type;
}

/** The channels that take a value; RGB9E5's exponent is derived from the others. */
export function valueChannels(format: PlainFormat): Channel[] {
  return format.channels.filter(({ kind }) => kind !== 'exponent');
}

/** No depth, stencil or plain integer channel. */
/** Of a vector. */
export const MOST_COMPONENTS = 4;

/** The key of the same fields with the sRGB curve. */
export function srgbKeyOf({ key }: Format): string {
  return key.replace('unorm', 'srgb');
}

export function isSrgb({ key }: Format): boolean {
  return key.endsWith('srgb');
}

export function isColour(format: PlainFormat): boolean {
  return format.channels.every((channel) => !'DS'.includes(channel.name) && !isInteger(channel));
}

/** The unit that byte order applies to: each channel where all are alike and whole bytes, else the packed word. */
export function naturalWordBytes({ fields, bytes }: PlainFormat): number {
  const bits = fields[0]?.bits ?? 8;
  if (bits % 8 === 0 && fields.every((field) => field.bits === bits)) return bits / 8;
  return bits === 32 ? 4 : bytes;
}

/** `unorm8x4` where the channels are alike, else `unorm 5-6-5`, in RGBA order. */
export function describeChannels(format: PlainFormat): string {
  const channels = valueChannels(format);
  const names = [...new Set(channels.map(typeName))];
  if (names.length === 1) return vectorName(names[0] ?? '', channels.length);
  const [first] = channels;
  const isOneKind = channels.every(({ kind }) => kind === first?.kind && kind !== 'float');
  return isOneKind ? `${first?.kind} ${channels.map(({ bits }) => bits).join('-')}` : names.join(' + ');
}
