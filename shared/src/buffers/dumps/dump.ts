import { type ChannelType } from '../../codecs/channel-type';
import { InputError, quote } from '../../input-error';
import { LIMITS } from '../../limits';
import { printSize } from '../../numbers/print';
import { printPlace } from '../../text';

/** Each form's id, as `--input` takes it, and its label. */
export const FORMS = {
  hex: 'hex digits',
  xxd: 'xxd',
  'xxd-e': 'xxd -e (little-endian words)',
  hexdump: 'hexdump (little-endian words)',
  'hexdump-c': 'hexdump -C',
  od: 'od',
  gdb: 'gdb',
  lldb: 'lldb',
  windbg: 'WinDbg',
  'visual-studio': 'Visual Studio',
  rows: "a hex editor's rows",
  table: 'table of numbers',
  array: 'C or JavaScript array',
  node: 'Node.js Buffer',
  python: 'Python bytes',
  base64: 'base64 or data URI',
  raw: 'raw binary',
} as const;

export type Form = keyof typeof FORMS;
export type TextForm = Exclude<Form, 'raw'>;

export interface Dump {
  readonly form: Form;
  readonly bytes: Uint8Array;
  /** What was assumed, skipped or cut short. */
  readonly notes: readonly string[];
  /** The element type, where the text states one. */
  readonly element?: ChannelType | undefined;
  /** For a table, a format that its bytes were laid out in. They are little-endian, with no stride or padding. */
  readonly layout?: string;
}

/** Readers pause after about this many characters. */
export const PAUSE_EVERY = 1 << 18;

/** Detection looks no further than this. */
export const SAMPLE_LENGTH = 1 << 16;

/** Enough digits for any buffer, and few enough for a double. */
export const ADDRESS_DIGITS = 12;

export function checkBufferSize(byteCount: number, what = 'the buffer'): void {
  if (byteCount > LIMITS.bufferBytes) {
    throw new InputError(
      `${what} has ${printSize(byteCount)}, more than the limit of ${printSize(LIMITS.bufferBytes)}`,
    );
  }
}

/** Names the token that starts at `offset`, and its place. */
export function badToken(text: string, offset: number, problem: string): InputError {
  const token = /^[^\s,\]})]+|^./s.exec(text.slice(offset, offset + 60))?.[0] ?? '';
  return new InputError(`${quote(token)} at ${printPlace(text, offset)} ${problem}`);
}

const DIGIT_VALUES = Int8Array.from({ length: 128 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);

/** -1 where the character is no hex digit. */
function digitAt(text: string, index: number): number {
  return DIGIT_VALUES[text.charCodeAt(index)] ?? -1;
}

export function hexEnd(text: string, start: number): number {
  let end = start;
  while (digitAt(text, end) >= 0) end++;
  return end;
}

/** What a dump's text column shows for these pairs of hex digits. */
export function textColumnOf(pairs: readonly string[]): string {
  return pairs
    .map((pair) => parseInt(pair, 16))
    .map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.'))
    .join('')
    .trim();
}

const scratch = new DataView(new ArrayBuffer(4));

export function float32Code(value: number): number {
  scratch.setFloat32(0, value);
  return scratch.getUint32(0);
}

export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(1024);

  private reserve(extra: number): void {
    const needed = this.length + extra;
    if (needed <= this.buffer.length) return;
    checkBufferSize(needed);
    const larger = new Uint8Array(Math.min(Math.max(needed, this.buffer.length * 2), LIMITS.bufferBytes));
    larger.set(this.buffer);
    this.buffer = larger;
  }

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  /** Little-endian; a negative integer in two's complement. */
  integer(value: number, size: number): void {
    for (let index = 0; index < size; index++) this.byte(Math.floor(value / 256 ** index) & 0xff);
  }

  /** An even number of hex digits, in the order written or as one little-endian word. */
  hex(text: string, start: number, end: number, isWord: boolean): void {
    this.reserve((end - start) / 2);
    for (let offset = 0; offset < end - start; offset += 2) {
      const index = isWord ? end - 2 - offset : start + offset;
      this.buffer[this.length++] = digitAt(text, index) * 16 + digitAt(text, index + 1);
    }
  }

  /** Repeats the last `size` bytes until there are `total`. */
  repeat(size: number, total: number): void {
    const start = this.length - size;
    this.reserve(total - this.length);
    while (this.length < total) {
      const count = Math.min(this.length - start, total - this.length);
      this.buffer.copyWithin(this.length, start, start + count);
      this.length += count;
    }
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }
}
