// Lists of numbers: C and JavaScript arrays, and what consoles print for them.

import { type ChannelType, codeRange, typeName } from '../../codecs/channel-type';
import { lookUp } from '../../collections';
import { InputError } from '../../input-error';
import { cElementType, TYPED_ARRAYS } from '../../languages/typed-arrays';
import { FLOAT16, floatBits, fromNumber } from '../../numbers/binary-float';
import { type Work } from '../../work';
import { badToken, ByteWriter, checkBufferSize, type Dump, float32Code } from './dump';
import { cutShortNote } from './hex';

const HEADER_LENGTH = 2000;
const PAUSE_ITEMS = 1 << 14;
const ITEM_BYTES = 16;

/** The bracket that opens the numbers, as opposed to a size in `buf[69] =` or a type in `[u8; 4]`. */
const OPENING =
  /(?<![\w\]])\[(?![^\]]{0,40}\](?:\s?\[\w{0,20}\]){0,3}\s*=)(?=[\s[]*(?:[-+.\d\]]|NaN|Inf|\w+\s*,))|\{(?=[\s{]*(?:[-+.\d}]|"0"))/;
const PARENTHESIS = /(?<=^\s{0,80}|Array\.of)\((?=\s*[-+.\d])/;
/** Python's `[hex(b) for b in data]`, with or without the prefixes. */
export const HEX_STRINGS = /^\s*(?:\w+\s*=\s*)?[[(](?=\s*(['"])-?(?:0x)?[\da-f]+\1\s*[,\])])/i;
/** gdb follows a `char`'s number with its character. */
const CHARACTER = / '(?:\\\d{3}|\\?.)'/y;
/** gdb shortens a run of equal items. */
const REPEATS = /\s*<repeats (\d+) times>/y;
const ITEM = /[^\s,;[\]{}()]+/y;
const INTEGER = /^([-+]?)(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)(?:u?l{0,2}|n|[ui](?:8|16|32))$/i;
const FLOAT = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)[fh]?$|^([-+]?)(?:(nan)|inf(?:inity)?)$/i;
/** What may follow the array: closing punctuation, the length that `xxd -i` adds, and NumPy's type. */
const TRAILER = /^(?:[\s);,}]|as const|(?:unsigned int|size_t) \w+ = \d+;|dtype=\w+)*/;

/** Where the list opens. Comments are blanks by now, and a licence can make very many. */
function openingOf(text: string): number | undefined {
  const start = text.length - text.trimStart().length;
  const header = text.slice(start, start + HEADER_LENGTH);
  const strings = HEX_STRINGS.exec(header);
  if (strings) return start + strings[0].length - 1;
  const index = (OPENING.exec(header) ?? PARENTHESIS.exec(header))?.index;
  return index === undefined ? undefined : start + index;
}

export function hasArrayBrackets(text: string): boolean {
  return openingOf(text) !== undefined;
}

function statedElement(header: string, trailer: string): ChannelType | undefined {
  const numpy = /dtype=(?:np\.)?(\w)(\w+)/.exec(trailer);
  const name =
    header.match(/\b(?:Int|Uint|Float|Big)\w*Array\b/g)?.at(-1) ??
    (numpy ? `${numpy[1]?.toUpperCase()}${numpy[2]}Array` : undefined);
  if (/64/.test(name ?? '') || /\b(double|u?int64_t|long long)\b/.test(header)) {
    throw new InputError('the array has 64-bit elements, which no format here has; convert it to 32 bits first');
  }
  return (
    lookUp(TYPED_ARRAYS, name) ??
    cElementType(header) ??
    (/\b(char|Buffer)\b/.test(header) ? TYPED_ARRAYS.Uint8Array : undefined)
  );
}

interface Items {
  readonly values: number[];
  readonly offsets: number[];
  hasFloats: boolean;
  hasDecimals: boolean;
  hasBareStrings?: boolean;
  widestHex: number;
  narrowestHex: number;
  cutShort?: string;
  end: number;
}

function addItem(items: Items, token: string, text: string, offset: number, isC: boolean): void {
  const plain = token.replace(/(?<=\w)[_'](?=\w)/g, '');
  const [, sign, digits] = INTEGER.exec(plain) ?? [];
  const float = digits ? undefined : FLOAT.exec(plain);
  if (!digits && !float) throw badToken(text, offset, 'is not a number');
  const isHex = /^0x/i.test(digits ?? '');
  const hexDigits = (digits?.length ?? 2) - 2;
  if (isHex) items.widestHex = Math.max(items.widestHex, hexDigits);
  if (isHex) items.narrowestHex = Math.min(items.narrowestHex, hexDigits);
  items.hasDecimals ||= !isHex;
  items.hasFloats ||= !digits;
  const magnitude = isC && /^0[0-7]+$/.test(digits ?? '') ? parseInt(digits ?? '', 8) : Number(digits);
  const floatValue = float?.[1] ? Number(float[1]) : float?.[3] ? NaN : Number(`${float?.[2]}Infinity`);
  items.values.push(digits ? (sign === '-' ? -magnitude : magnitude) : floatValue);
  items.offsets.push(offset);
}

/** A string among the items is hex. */
function unquoted(token: string, items: Items): string {
  const [, , sign, prefix, digits] = /^(['"])(-?)(0x)?([\da-f]+)\1$/i.exec(token) ?? [];
  if (!digits) return token;
  items.hasBareStrings ||= !prefix;
  return `${sign}0x${digits}`;
}

function repeatLast({ values, offsets }: Items, count: number): void {
  checkBufferSize(ITEM_BYTES * (values.length + count), 'with its repeats, the list in memory');
  const [value = 0, offset = 0] = [values.at(-1), offsets.at(-1)];
  for (let more = 1; more < count; more++) {
    values.push(value);
    offsets.push(offset);
  }
}

/** The length that a declaration, a console or `xxd -i` states. */
function countNote(header: string, trailer: string, count: number): string | false {
  const stated =
    /\w\s?\[(\d+)\]\s*=\s*$|(?:Array|Buffer)\((\d+)\)\s*$/.exec(header)?.slice(1).find(Boolean) ??
    /_len = (\d+)/.exec(trailer)?.[1];
  return (
    stated !== undefined &&
    Number(stated) !== count &&
    `The text states ${stated} items but lists ${count}; only those were read.`
  );
}

function* readItems(text: string, start: number, isBracketed: boolean): Work<Items> {
  const items: Items = {
    values: [],
    offsets: [],
    hasFloats: false,
    hasDecimals: false,
    widestHex: 0,
    narrowestHex: Infinity,
    end: text.length,
  };
  const isC = isBracketed && text.charAt(start) === '{';
  const needsCommas = isBracketed && text.includes(',', start);
  let last: 'opening' | 'item' | 'comma' = 'opening';
  for (let position = start, depth = 0; position < text.length;) {
    ITEM.lastIndex = position;
    if (!ITEM.test(text)) {
      const character = text.charAt(position++);
      if (character === ',' && last !== 'item') throw badToken(text, position - 1, 'has no number before it');
      const nesting = '[{('.includes(character) ? 1 : ']})'.includes(character) ? -1 : 0;
      last = character === ',' ? 'comma' : nesting > 0 ? 'opening' : nesting < 0 ? 'item' : last;
      depth += nesting;
      if (isBracketed && depth === 0) return { ...items, end: position };
      continue;
    }
    // JSON.stringify writes a typed array as {"0":1,"1":2}.
    const token = unquoted(text.slice(position, ITEM.lastIndex).replace(/^"\d+":/, ''), items);
    const isCut = token === '...' || token === '…';
    // A browser's console goes on with the array's properties.
    if (isCut || token === 'buffer:') {
      const rest = text.slice(position);
      const more = /^\S+\s*(?:(\d+) more (items?))?\s*(?=\]|$|, buffer:)/.exec(rest);
      if (isCut && !more) throw badToken(text, position, 'stands for numbers that were left out of the middle');
      return isCut ? { ...items, cutShort: cutShortNote(more?.[1], more?.[2] ?? 'items') } : items;
    }
    const offset = position;
    position = ITEM.lastIndex;
    if (!token) continue;
    if (needsCommas && last === 'item') throw badToken(text, offset, 'has no comma before it');
    last = 'item';
    addItem(items, token, text, offset, isC);
    CHARACTER.lastIndex = position;
    if (CHARACTER.test(text)) position = CHARACTER.lastIndex;
    REPEATS.lastIndex = position;
    const repeats = REPEATS.exec(text);
    if (repeats) {
      position = REPEATS.lastIndex;
      repeatLast(items, Number(repeats[1]));
    }
    if (items.values.length % PAUSE_ITEMS === 0) yield position / text.length;
  }
  return isBracketed ? { ...items, cutShort: 'The array has no closing bracket; it may have been cut short.' } : items;
}

function inferredElement({ values, hasFloats, widestHex }: Items): ChannelType {
  if (hasFloats) return { kind: 'float', bits: 32 };
  const low = values.reduce((least, value) => Math.min(least, value), 0);
  const high = values.reduce((most, value) => Math.max(most, value), 0);
  const kind = low < 0 ? 'snorm' : 'unorm';
  const holdsAll = (bits: number): boolean =>
    bits >= widestHex * 4 && low >= codeRange({ kind, bits })[0] && high <= codeRange({ kind, bits })[1];
  return { kind, bits: [8, 16].find(holdsAll) ?? 32 };
}

/** Hex numbers of one length state their own width, and in a float layout hex numbers are bits. */
function expectedElement(items: Items, expected: ChannelType | undefined): ChannelType | undefined {
  if (!expected) return undefined;
  const { values, hasDecimals, widestHex, narrowestHex } = items;
  const isPadded = !hasDecimals && widestHex === narrowestHex && widestHex % 2 === 0;
  if (isPadded || widestHex * 4 > expected.bits) return undefined;
  if (expected.kind === 'float' && widestHex === 0) return expected;
  const fits = (value: number): boolean =>
    Number.isInteger(value) && value >= -(2 ** (expected.bits - 1)) && value < 2 ** expected.bits;
  const kind = values.some((value) => value < 0) ? 'snorm' : 'unorm';
  return !items.hasFloats && values.every(fits) ? { kind, bits: expected.bits } : undefined;
}

function floatCode(value: number, bits: number): number {
  return bits === 16 ? Number(floatBits(fromNumber(value), FLOAT16)) : float32Code(value);
}

export function* readArray(text: string, expected?: ChannelType): Work<Dump> {
  const opening = openingOf(text);
  const items = yield* readItems(text, opening ?? 0, opening !== undefined);
  const trailer = text.slice(items.end);
  const skipped = TRAILER.exec(trailer.slice(0, HEADER_LENGTH))?.[0].length ?? 0;
  if (trailer.slice(skipped).trim())
    throw badToken(text, items.end + skipped, 'follows the array; give one array at a time');

  const header = text.slice(0, opening ?? 0).trimStart();
  // Rust states the type on an item.
  const suffix = /^[[\s]*-?\w*?\d_?([ui](?:8|16|32))\b/.exec(text.slice(opening ?? 0, (opening ?? 0) + 80))?.[1] ?? '';
  // Only the last statement counts, and not the name that it declares.
  const declaration = (header.split(/;(?!\s*\d+\])/).at(-1) ?? '').replace(/\b\w+\s*(?=(\[\w*\]\s*)+=)/, ' ');
  const stated = statedElement(`${declaration} ${suffix}`, trailer);
  const fromLayout = stated ? undefined : expectedElement(items, expected);
  const element = stated ?? fromLayout ?? inferredElement(items);
  const size = element.bits / 8;
  checkBufferSize(items.values.length * size);
  const output = new ByteWriter();
  // Either sign is let through, as C and JavaScript do; a clamped array would not wrap.
  const lowest = header.includes('Clamped') ? 0 : -(2 ** (element.bits - 1));
  for (const [index, value] of items.values.entries()) {
    const fits = element.kind === 'float' || (Number.isInteger(value) && value >= lowest && value < 2 ** element.bits);
    if (!fits) throw badToken(text, items.offsets[index] ?? 0, `is not an integer of ${element.bits} bits`);
    output.integer(element.kind === 'float' ? floatCode(value, element.bits) : value, size);
    if (index % PAUSE_ITEMS === 0) yield index / items.values.length;
  }
  // gdb prints small numbers of any width alike.
  const isPlainBytes = size === 1 && !items.hasDecimals && !/^\$\d+ =/.test(header);
  const assumed = `The text states no type; its ${items.hasDecimals && !items.widestHex ? 'decimal ' : ''}numbers were read as ${size > 1 ? 'little-endian ' : ''}${typeName(element).replace('norm', 'int')}${fromLayout ? ', as the layout has them' : ''}.`;
  const notes = [
    items.cutShort ?? countNote(header, trailer, items.values.length),
    !stated && !isPlainBytes && assumed,
    items.hasBareStrings && 'The strings were read as hex.',
  ].filter((note) => typeof note === 'string');
  return {
    form: opening !== undefined || items.hasDecimals ? 'array' : 'hex',
    bytes: output.bytes,
    notes,
    element: stated ?? (items.hasFloats ? element : undefined),
  };
}
