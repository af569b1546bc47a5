// How a format's codes stand in a list of numbers: in the order of memory, as the viewer reads them.

import { printCode } from '../codecs/explain';
import { at } from '../collections';
import { type Channel, naturalWordBytes, type PlainFormat } from '../formats/format';

/** Whether code writes this format as one integer for each element, since its channels share bytes or differ in size. */
export function isPackedWord(format: PlainFormat): boolean {
  const wordBytes = naturalWordBytes(format);
  return format.channels.length > 1 ? wordBytes === format.bytes : at(format.channels, 0).offset % (8 * wordBytes) > 0;
}

/** The fields that each take a number of a list. Padding does where it has a word to itself, as in BGRX. */
export function listedFields(format: PlainFormat): Channel[] {
  const wordBits = 8 * naturalWordBytes(format);
  return format.fields.filter(({ kind, offset }) => kind !== 'padding' || offset % wordBits === 0);
}

/** `codes` are in the order of the format's channels. */
export function inMemoryOrder(codes: readonly number[], format: PlainFormat): { code: number; field: Channel }[] {
  return listedFields(format).map((field) => ({ code: codes[format.channels.indexOf(field)] ?? 0, field }));
}

export function printCodes(codes: readonly number[], format: PlainFormat): string[] {
  return inMemoryOrder(codes, format).map(({ code, field }) => printCode(code, field));
}

/** `B, G, R, A` */
export function printOrder(channels: readonly Channel[]): string {
  return channels.map(({ name }) => name).join(', ');
}
