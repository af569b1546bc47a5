// The format that comes nearest, in an API that lacks one.

import { isInteger, typeName } from '../codecs/channel-type';
import { type ApiId } from './apis';
import { allNames, hasFixedSize, isPlain, type NamedFormat, type NamedPlainFormat } from './catalogue';
import { type Channel, describeChannels, type Format, type PlainFormat, valueChannels } from './format';
import { componentOf } from './sampling';

export interface Nearest {
  readonly named: NamedFormat;
  /** What is different about it. */
  readonly change: string;
}

/** Colour, depth and stencil never stand in for one another. */
function roleOf(channel: Channel, format: PlainFormat): string {
  return 'DS'.includes(channel.name) ? channel.name : String(componentOf(channel, format));
}

/** Whether `wide` has the range of `narrow`, and steps that are as fine. */
function holds(wide: Channel, narrow: Channel): boolean {
  if (wide.kind === narrow.kind) return wide.bits >= narrow.bits;
  const significand = wide.bits === 32 ? 24 : 11;
  return (
    wide.kind === 'float' &&
    wide.bits >= 16 &&
    !isInteger(narrow) &&
    narrow.kind !== 'srgb' &&
    narrow.bits <= significand
  );
}

function holdsAll({ format: wide }: NamedPlainFormat, narrow: PlainFormat): boolean {
  const others = valueChannels(wide);
  return valueChannels(narrow).every((channel) =>
    others.some((other) => roleOf(other, wide) === roleOf(channel, narrow) && holds(other, channel)),
  );
}

function describeChange(from: PlainFormat, to: NamedPlainFormat): string {
  const spell = ({ channels }: PlainFormat): string => channels.map((each) => each.name + typeName(each)).join();
  if (!hasFixedSize(to)) return 'the implementation chooses how it is stored';
  return spell(from) === spell(to.format)
    ? 'the same channels, laid out in another way'
    : `it is ${describeChannels(to.format)}`;
}

/** The smallest that holds every channel at least as finely, with the same kind of number if there is one. */
export function nearestIn(api: ApiId, format: Format): Nearest | undefined {
  if (format.kind === 'block') return undefined;
  const rankOf = ({ format: { channels, bytes } }: NamedPlainFormat): number[] => [
    Number(channels[0]?.kind !== format.channels[0]?.kind),
    bytes,
    // Even channels are the usual choice, so rgba8unorm comes before rgb10a2unorm.
    Math.max(...channels.map(({ bits }) => bits)),
    Number(channels[0]?.name !== format.channels[0]?.name),
  ];
  const compare = (a: NamedPlainFormat, b: NamedPlainFormat): number =>
    rankOf(a)
      .map((rank, index) => rank - (rankOf(b)[index] ?? 0))
      .find(Boolean) ?? 0;
  const [named] = allNames()
    .filter(isPlain)
    .filter((each) => each.api === api && (!each.isAlias || !hasFixedSize(each)) && holdsAll(each, format))
    .sort(compare);
  return named && { named, change: describeChange(format, named) };
}
