// Works out, from the first rows of a dump with addresses, how its cells are to be read.

import { InputError } from '../../input-error';
import { type Form, textColumnOf, type TextForm } from './dump';

export interface RowStyle {
  readonly form: Form;
  readonly radix: 2 | 8 | 10 | 16;
  /** Cells are float32, in decimal. */
  readonly isFloat?: boolean;
  /** The bytes in a cell; for hex cells, in a whole one. */
  readonly cellBytes: number;
  /** Cells are little-endian words, not bytes in memory order. */
  readonly isWords: boolean;
  /** The most blanks that can lie between two cells. A wider gap starts the text column. */
  readonly widestGap: number;
  /** The radixes that the addresses may be in, likeliest first. */
  readonly addressRadixes: readonly number[];
  readonly note?: string | undefined;
}

/** An address, with gdb's symbol and any colon. */
export const ADDRESS = /[ \t]*(?:=> )?(0x)?([\da-f]{4,16}(?:`[\da-f]{8})?)(?![\w`])( <[^\t\r\n]{0,400}>(?=:))?(:?)/iy;

interface Row {
  readonly hasPrefix: boolean;
  readonly address: string;
  readonly hasColon: boolean;
  readonly rest: string;
}

function rowOf(line: string): Row | undefined {
  ADDRESS.lastIndex = 0;
  const match = ADDRESS.exec(line);
  return match
    ? {
        hasPrefix: Boolean(match[1]),
        address: match[2] ?? '',
        hasColon: Boolean(match[4]),
        rest: line.slice(match[0].length),
      }
    : undefined;
}

/** Undefined where the lines have no column of addresses. */
export function detectRowForm(lines: readonly string[]): TextForm | undefined {
  const row = rowOf(lines[0] ?? '');
  const [, gap = '', cell = '', next = ''] = /^(\s+)(\S+)(\s\S)?/.exec(row?.rest ?? '') ?? [];
  if (!row || !cell) return undefined;
  const { hasPrefix, hasColon, address, rest } = row;
  if (hasColon)
    return !hasPrefix
      ? xxdOrder(lines).isWords
        ? 'xxd-e'
        : 'xxd'
      : gap.includes('\t') || / <.*>:/.test(lines[0] ?? '')
        ? 'gdb'
        : 'lldb';
  if (hasPrefix) return gap.length >= 2 && /^[\da-f?]+$/i.test(cell) ? 'visual-studio' : undefined;
  if (address.includes('`') || /^ {2}(\S\S ){7}\S\S-/.test(rest)) return 'windbg';
  if (
    gap.length >= 2 &&
    address.length !== 7 &&
    (next || rest.includes('|') || (rest.trim() !== cell && cell.length !== address.length))
  ) {
    return cell.length === 2 || rest.includes('|') ? 'hexdump-c' : 'windbg';
  }
  // Plain hex can begin with a long group too, but not with an odd one, and rarely with zeros before shorter ones.
  const isAddress =
    address.length === 7
      ? /^0/.test(address) || lines.length > 1
      : address.length >= 6 &&
        address.startsWith('000') &&
        cell.length !== address.length &&
        (next !== '' || lines.length > 1);
  if (!isAddress) return undefined;
  const second = lines.slice(1).map(rowOf).find(Boolean);
  const step = second ? parseInt(second.address, 16) - parseInt(address, 16) : 16;
  const hasOctalAddresses = lines[1] !== '*' && step > rest.trim().split(/\s+/).length * 2;
  // `hexdump -d`, `-o` and `-x` set their cells eight apart, which od never does.
  const isHexdump = gap.length + cell.length === 8 || (/^[\da-f]{4}$/i.test(cell) && !hasOctalAddresses);
  return address.length === 7 && isHexdump ? 'hexdump' : 'od';
}

/** `xxd -e` and `xxd -g4` have the same shape; only the text column tells them apart. */
function xxdOrder(lines: readonly string[]): { isWords: boolean; isCertain: boolean } {
  let widest = 0;
  for (const line of lines) {
    const rest = rowOf(line)?.rest ?? '';
    const [, padding = '', data = '', tail = ''] = /^ ( *)((?:[\da-f]+ )*[\da-f]+)(.*)/i.exec(rest) ?? [];
    const groups = data.split(' ').map((group): string[] => group.match(/../g) ?? []);
    // A short group is aligned to the right in `-e` alone.
    if (padding) return { isWords: true, isCertain: true };
    widest = Math.max(widest, groups[0]?.length ?? 0);
    const [inOrder, swapped] = [
      textColumnOf(groups.flat()),
      textColumnOf(groups.flatMap((group) => group.toReversed())),
    ];
    if (tail.includes(inOrder) !== tail.includes(swapped)) return { isWords: tail.includes(swapped), isCertain: true };
    if (isBinary(rest)) return { isWords: false, isCertain: true };
  }
  return { isWords: widest === 4, isCertain: widest < 4 || widest > 8 };
}

/** `xxd -b`: the text column has one character for each group, where hex groups of eight digits have four. */
function isBinary(rest: string): boolean {
  const [, data = '', text = ''] = /^ ((?:[01]{8} )*[01]{8}) {2,}(.*)$/.exec(rest) ?? [];
  return data !== '' && text.trimEnd().length <= data.split(' ').length;
}

/** od's decimal cells are aligned to the right, so the column pitch gives their size. */
const DECIMAL_BYTES_BY_PITCH: Readonly<Record<number, number>> = { 4: 1, 5: 1, 6: 2, 7: 2, 8: 2, 11: 4, 12: 4 };
const OCTAL_BYTES_BY_WIDTH: Readonly<Record<number, number>> = { 3: 1, 6: 2, 11: 4 };

function odCells(rests: readonly string[]): Pick<RowStyle, 'radix' | 'cellBytes' | 'note'> {
  const cells = rests.flatMap((rest) =>
    rest
      .replace(/ {2,}>.*/, '')
      .split(/\s+/)
      .filter(Boolean),
  );
  const width = cells[0]?.length ?? 0;
  const pitch = /^\s+\S+/.exec(rests[0] ?? '')?.[0].length ?? 0;
  const most = (test: (cell: string) => boolean): boolean =>
    cells.filter((cell) => cell.length === width && test(cell)).length > cells.length * 0.9;
  const isTight = pitch === width + 1 || pitch === 8;
  const octalBytes = OCTAL_BYTES_BY_WIDTH[width];
  const isPadded = cells.some((cell) => /^0./.test(cell));
  if (octalBytes && isTight && (isPadded || cells.every((cell) => cell.length === width && /^[0-7]+$/.test(cell)))) {
    return {
      radix: 8,
      cellBytes: octalBytes,
      note:
        isPadded || width !== 3 ? undefined : 'The cells were read as octal (od -b); decimal ones would look the same.',
    };
  }
  const decimalBytes = DECIMAL_BYTES_BY_PITCH[pitch];
  const isHex = [2, 4, 8, 16].includes(width) && isTight && most((cell) => !cell.startsWith('-'));
  return isHex || !decimalBytes
    ? { radix: 16, cellBytes: Math.ceil(width / 2) }
    : { radix: 10, cellBytes: decimalBytes };
}

const LLDB_NUMBER = /^ (-?\d[\d.]*(?:e[-+]?\d+)?|0b[01]+|[-+]?(?:nan|inf))$/i;

/** In any base but 16, lldb prints one number on each row, so the addresses give its size. */
function lldbNumbers(lines: readonly string[]): Partial<RowStyle> | undefined {
  const rows = lines.flatMap((line) => rowOf(line) ?? []);
  const cells = rows.map(({ rest }) => LLDB_NUMBER.exec(rest)?.[1] ?? '');
  // The sample may end inside a row.
  if (!cells.slice(0, Math.max(cells.length - 1, 1)).every(Boolean)) return undefined;
  const [first, second] = rows.map(({ address }) => parseInt(address.slice(-8), 16));
  const cellBytes = first !== undefined && second !== undefined ? second - first : undefined;
  if (cellBytes === undefined)
    throw new InputError('one number from lldb does not show its size; read two or more, or use hex');
  if (![1, 2, 4].includes(cellBytes))
    throw new InputError(`lldb's numbers are ${cellBytes} bytes apart, and only 1, 2 and 4 are read; use hex`);
  if (cells[0]?.startsWith('0b')) return { radix: 2, cellBytes };
  if (cells.some((cell) => /^0\d/.test(cell))) return { radix: 8, cellBytes };
  if (cells.some((cell) => /[.a-z]/i.test(cell))) return { radix: 10, cellBytes, isFloat: true };
  return { radix: 10, cellBytes, note: `The numbers were read as decimal integers of ${8 * cellBytes} bits.` };
}

export function rowStyle(form: Form, lines: readonly string[]): RowStyle {
  const rests = lines.flatMap((line) => rowOf(line)?.rest ?? []).filter((rest) => rest.trim());
  const [first = ''] = rests;
  const cell = /[\da-f`?]+/i.exec(first.replace(/0x/gi, ''))?.[0].replace('`', '') ?? '';
  const hex = {
    form,
    radix: 16,
    cellBytes: Math.ceil(cell.length / 2),
    isWords: true,
    widestGap: 1,
    addressRadixes: [16],
  } as const;
  switch (form) {
    case 'xxd':
    case 'xxd-e': {
      const isWords = form === 'xxd-e';
      const note = xxdOrder(lines).isCertain
        ? undefined
        : `The text column does not show whether this is xxd -e or xxd -g; it was read as ${isWords ? 'little-endian words' : 'bytes in order'}.`;
      const padded = Math.ceil((/^ ( *[\da-f]+)/i.exec(first)?.[1]?.length ?? 2) / 2);
      return isBinary(first)
        ? { ...hex, radix: 2, cellBytes: 1 }
        : { ...hex, cellBytes: padded, isWords, addressRadixes: [16, 10], note };
    }
    case 'od':
    case 'hexdump':
      return {
        ...hex,
        ...odCells(rests),
        widestGap: Infinity,
        addressRadixes: form === 'od' && rowOf(lines[0] ?? '')?.address.length !== 6 ? [8, 10, 16] : [16, 8],
      };
    case 'lldb':
      return { ...hex, ...lldbNumbers(lines) };
    case 'gdb':
      return { ...hex, widestGap: Infinity };
    case 'hexdump-c':
      return { ...hex, widestGap: rests.some((rest) => /^\s+(\S\S ){8} \S\S( |$)/.test(rest)) ? 2 : 1 };
    default:
      return hex;
  }
}
