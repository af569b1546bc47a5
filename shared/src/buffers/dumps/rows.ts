// Dumps with an address on each row: xxd, hexdump, od and the debuggers.

import { InputError } from '../../input-error';
import { printPlace } from '../../text';
import { type Work } from '../../work';
import { ADDRESS_DIGITS, badToken, ByteWriter, checkBufferSize, type Dump, hexEnd, PAUSE_EVERY } from './dump';
import { ADDRESS, type RowStyle } from './row-style';

/** The addresses do not fit this radix; another may. */
class AddressMismatch extends InputError {}

export function* readRows(text: string, style: RowStyle): Work<Dump> {
  let mismatch: unknown;
  for (const radix of style.addressRadixes) {
    try {
      return yield* new RowReader(text, style, radix).read();
    } catch (error) {
      if (!(error instanceof AddressMismatch)) throw error;
      mismatch ??= error;
    }
  }
  throw mismatch;
}

const LINE_END = /[\r\n]/g;
const NUMBER_CELLS: Readonly<Record<number, RegExp>> = { 2: /^([01]{8})+$/, 8: /^[0-7]+$/, 10: /^-?\d+$/ };
const RADIX_NAMES: Readonly<Record<number, string>> = { 2: 'binary', 8: 'octal', 10: 'decimal', 16: 'hex' };

class RowReader {
  private readonly output = new ByteWriter();
  private firstAddress: number | undefined;
  private lastRowBytes = 0;
  private repeats = false;
  private hasFilledIn = false;
  /** Two rows in a row have shown the radix of the addresses. */
  private isRadixShown = false;

  constructor(
    private readonly text: string,
    private readonly style: RowStyle,
    private readonly addressRadix: number,
  ) {}

  *read(): Work<Dump> {
    const { text, style } = this;
    for (let start = 0, pause = PAUSE_EVERY; start < text.length;) {
      LINE_END.lastIndex = start;
      const end = LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
      this.line(start, end);
      start = end + 1;
      if (start < pause) continue;
      pause = start + PAUSE_EVERY;
      yield start / text.length;
    }
    const notes = [
      style.note,
      this.repeats && 'The dump ends with "*" and no address, so the rows that it stands for are missing.',
      this.hasFilledIn &&
        !this.isRadixShown &&
        this.addressRadix === 8 &&
        'The addresses were read as octal, as od prints them, to count the rows that "*" stands for. If they are hex, choose the input form "hexdump".',
    ];
    return { form: style.form, bytes: this.output.bytes, notes: notes.filter((note) => typeof note === 'string') };
  }

  private line(start: number, end: number): void {
    const { text, output } = this;
    ADDRESS.lastIndex = start;
    const match = ADDRESS.exec(text);
    if (!match) {
      const line = text.slice(start, end);
      if (line.trim() === '*' && this.lastRowBytes > 0) this.repeats = true;
      else if (line.trim()) throw badToken(text, start + line.search(/\S/), 'is not the address of a row');
      return;
    }
    const dataStart = ADDRESS.lastIndex;
    this.moveTo(match[2] ?? '', start, end - dataStart < 80 && text.slice(dataStart, end).trim() === '');
    const before = output.length;
    const textColumn = this.cells(dataStart, end);
    this.lastRowBytes = output.length - before;
    // Unless a mark opens it, the text column is known only by having a character for each byte.
    const isTooLong =
      end - textColumn > this.lastRowBytes + 2 && text.slice(textColumn, end).trimEnd().length > this.lastRowBytes + 2;
    if (isTooLong && !'|>'.includes(text.charAt(textColumn)))
      throw badToken(text, textColumn, 'is neither data nor the text column');
  }

  /** Checks that the row starts where the bytes so far end, after filling in what a `*` stands for. */
  private moveTo(digits: string, start: number, isLast: boolean): void {
    const { output, addressRadix, style } = this;
    const address = parseInt(digits.replace('`', '').slice(-ADDRESS_DIGITS), addressRadix);
    const position = address - (this.firstAddress ??= address);
    const gap = position - output.length;
    const isValid = addressRadix === 16 || NUMBER_CELLS[addressRadix]?.test(digits);
    if (isValid && this.repeats && gap >= 0 && (gap % this.lastRowBytes === 0 || (isLast && style.form !== 'od'))) {
      checkBufferSize(position, 'with the rows that "*" stands for, the dump');
      output.repeat(this.lastRowBytes, position);
      this.hasFilledIn = true;
    } else if (isValid && isLast && gap < 0 && -gap < style.cellBytes) {
      // The closing address shows that the last word was padded.
      output.length = position;
    } else if (gap !== 0 || !isValid) {
      const place = printPlace(this.text, start).split(',')[0];
      throw new AddressMismatch(
        `the address ${digits} on ${place} does not follow the ${output.length} bytes before it: a row is missing, cut short or out of order`,
      );
    }
    this.isRadixShown ||= !this.repeats && this.lastRowBytes >= 8;
    this.repeats = false;
  }

  /** Reads a row's cells, and gives the offset at which its text column starts. */
  private cells(start: number, end: number): number {
    const { text, style } = this;
    for (let position = start, count = 0; ; count++) {
      const previousEnd = position;
      while (position < end && (text.charCodeAt(position) <= 32 || text.charCodeAt(position) === 0xa0)) position++;
      const character = text.charAt(position);
      if (position >= end || (count > 0 && (character === '|' || character === '>'))) return position;
      const gap = position - previousEnd;
      // `xxd -e` aligns a short last word to the right.
      const isShortWord =
        style.form === 'xxd-e' &&
        hexEnd(text, position) === previousEnd + 1 + 2 * style.cellBytes &&
        hexEnd(text, position) > position;
      const mayBeCell = gap <= 1 || isShortWord || (gap <= style.widestGap && (style.widestGap > 2 || count % 8 === 0));
      if (count > 0 && !mayBeCell) return position;
      position = style.radix === 16 ? this.hexCell(position, end) : this.numberCell(position, end);
    }
  }

  private hexCell(start: number, lineEnd: number): number {
    const { text, style, output } = this;
    const hasPrefix = text.charCodeAt(start) === 48 && (text.charCodeAt(start + 1) | 32) === 120;
    const first = hasPrefix ? start + 2 : start;
    let end = hexEnd(text, first);
    const highEnd = end;
    if (text.charAt(end) === '`') end = hexEnd(text, end + 1);
    const after = text.charAt(end);
    const isDash = after === '-' && style.form === 'windbg';
    if (style.form === 'gdb' && !hasPrefix)
      throw badToken(text, start, 'is not in hex; print the memory with x/xb or x/xw');
    if (end === first || (end < lineEnd && after > ' ' && after !== '\xa0' && !isDash)) {
      throw badToken(text, start, after === '?' ? 'is memory that the debugger could not read' : 'is not hex');
    }
    const digits = end - first - (end === highEnd ? 0 : 1);
    if (digits % 2 !== 0 || (digits !== 2 * style.cellBytes && !style.form.startsWith('xxd'))) {
      throw badToken(text, start, `has ${digits} digits, where the cells have ${2 * style.cellBytes}`);
    }
    if (end !== highEnd) output.hex(text, highEnd + 1, end, true);
    output.hex(text, first, highEnd, style.isWords);
    return isDash ? end + 1 : end;
  }

  private numberCell(start: number, lineEnd: number): number {
    const { text, style } = this;
    let end = start;
    while (end < lineEnd && text.charCodeAt(end) > 32) end++;
    const cell = text.slice(start, end).replace(/^0b/, '');
    if (style.isFloat) {
      const float = Number(cell.replace(/inf$/i, 'Infinity'));
      if (style.cellBytes !== 4 || (Number.isNaN(float) && !/nan$/i.test(cell)))
        throw badToken(text, start, 'is not a float32');
      for (const byte of new Uint8Array(Float32Array.of(float).buffer)) this.output.byte(byte);
      return end;
    }
    const value = NUMBER_CELLS[style.radix]?.test(cell) ? parseInt(cell, style.radix) : NaN;
    const count = 256 ** style.cellBytes;
    if (!(value >= -count / 2 && value < count))
      throw badToken(text, start, `is not ${RADIX_NAMES[style.radix]} for ${8 * style.cellBytes} bits`);
    this.output.integer(value, style.cellBytes);
    return end;
  }
}
