// The values that entries stand for, one for each channel.

import { readTyped, type Value } from '../numerals';
import { rational } from '../numbers/rational';
import { integerOf, type Real } from '../numbers/real';

export interface Component {
  readonly entry: Value;
  readonly value: Real;
  /** What it is in a format of plain integers, where that is not `value`. */
  readonly integer?: Real | undefined;
}

export function componentsIn(entry: Value): Component[] {
  if (entry.kind === 'number') return [{ entry, value: entry.value }];
  return entry.channels.map((value) => ({
    entry,
    value,
    integer: rational(255n * value.numerator, value.denominator),
  }));
}

/** The width in whole bytes that the digits of a hex or binary integer spell. */
export function spelledBitsOf(entry: Value): number | undefined {
  const bits = entry.kind === 'number' ? entry.literal?.spelledBits : undefined;
  return bits && Math.ceil(bits / 8) * 8;
}

export interface TypedValues {
  readonly entries: readonly Value[];
  readonly items: readonly Component[];
  /** How anything ambiguous was read. */
  readonly notes: readonly string[];
}

/** What people type for a value. A hex or binary integer is a UNORM code here: `0x80` is 128/255. */
export function parseValues(source: string): TypedValues {
  const { values: entries, notes } = readTyped(source, true);
  const asCodes: string[] = [];
  const items = entries.flatMap((entry): Component[] => {
    const bits = spelledBitsOf(entry);
    if (entry.kind !== 'number' || !bits) return componentsIn(entry);
    const [integer, scale] = [integerOf(entry.value) ?? 0n, 2n ** BigInt(bits) - 1n];
    asCodes.push(`${integer} in hex or binary was read as a unorm${bits} code, ${integer}/${scale}`);
    return [{ entry, value: rational(integer, scale), integer: entry.value }];
  });
  return { entries, items, notes: [...notes, ...asCodes.slice(0, 1)] };
}
