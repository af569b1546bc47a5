// Rows from any hex editor or memory view. The step from one address to the next says how many bytes a row holds, so
// the heading, the grouping and the text column need no knowledge of the tool.

import { at } from '../../collections';
import { InputError, quote } from '../../input-error';
import { printPlace, type Span } from '../../text';
import { type Work } from '../../work';
import { ADDRESS_DIGITS, badToken, ByteWriter, type Dump, hexEnd, PAUSE_EVERY, textColumnOf } from './dump';

const ADDRESS = /^\s*(?:0x)?([\da-f]{4,16})h?:?(?=\s+[\da-f]{2})/i;
const CELL = /\s+((?:[\da-f]{2})+)(?!\S)/giy;
const LONGEST_HEADING = 12;
const ROWS_OF_EVIDENCE = 64;
const SHORTEST_ROW = 4;
const LONGEST_ONLY_ROW = 64;

export interface RowShape {
  readonly headingLines: number;
  readonly radix: number;
  /** Counted from the end of the address. */
  readonly cells: readonly Span[];
  /** What the text column shows. Undefined where there is none, or it would look the same either way. */
  readonly order: 'bytes' | 'words' | undefined;
  readonly hasText: boolean;
  /** The addresses look like the cells, and no heading or text column sets them apart. */
  readonly mayBeData: boolean;
}

interface Row {
  readonly address: string;
  readonly rest: string;
}

function rowOf(line: string | undefined): Row | undefined {
  const match = ADDRESS.exec(line ?? '');
  return match ? { address: at(match, 1), rest: match.input.slice(match[0].length) } : undefined;
}

function valueOf(address: string, radix: number): number {
  return Number(radix === 16 ? `0x${address.slice(-ADDRESS_DIGITS)}` : address.slice(-ADDRESS_DIGITS));
}

/** The first cells of a row, where they make exactly this many bytes. */
function cellsOf({ rest }: Row, bytes: number): Span[] | undefined {
  const cells: Span[] = [];
  let digits = 0;
  for (const { index, 0: whole, 1: cell = '' } of rest.matchAll(CELL)) {
    cells.push({ start: index + whole.length - cell.length, end: index + whole.length });
    if ((digits += cell.length) >= 2 * bytes) break;
  }
  return digits === 2 * bytes ? cells : undefined;
}

function textOf({ rest }: Row, cells: readonly Span[]): string {
  return rest.slice(cells.at(-1)?.end);
}

/** Tools differ in what they print for blanks and for bytes that are not ASCII, so all those count as dots. */
function orderShownBy(row: Row, cells: readonly Span[]): RowShape['order'] {
  const groups = cells.map(({ start, end }): string[] => row.rest.slice(start, end).match(/../g) ?? []);
  const dotted = (text: string): string =>
    text
      .trim()
      .replace(/[^!-~]/g, '.')
      .replace(/\.+$/, '');
  const text = dotted(textOf(row, cells));
  const fits = (pairs: readonly string[]): boolean => text !== '' && text === dotted(textColumnOf(pairs));
  const [inOrder, swapped] = [fits(groups.flat()), fits(groups.flatMap((group) => group.toReversed()))];
  if (inOrder === swapped) return undefined;
  return inOrder ? 'bytes' : 'words';
}

function spells(text: string, digits: string): boolean {
  const pairs = digits.match(/[\da-f]{2}/gi) ?? [];
  return text === String.fromCharCode(...pairs.map((pair) => parseInt(pair, 16))).trim();
}

/** With one row there is no step. Its bytes are those that have a character each in its text column. */
function cellsOfOnlyRow(row: Row): Span[] | undefined {
  for (let bytes = SHORTEST_ROW; bytes <= LONGEST_ONLY_ROW; bytes++) {
    const cells = cellsOf(row, bytes);
    const text = cells && textOf(row, cells).trim();
    if (text?.length === bytes && /[^\da-f\s]/i.test(text)) return cells;
  }
  return undefined;
}

/** Undefined where the lines are no such rows. None of them is empty. */
export function rowShapeOf(lines: readonly string[]): RowShape | undefined {
  const headingLines = lines.slice(0, LONGEST_HEADING).findIndex(rowOf);
  const [first, second] = [rowOf(lines[headingLines]), rowOf(lines[headingLines + 1])];
  if (!first || (!second && lines.length > headingLines + 1)) return undefined;
  for (const radix of [16, 10]) {
    const step = second ? valueOf(second.address, radix) - valueOf(first.address, radix) : 0;
    const cells = second ? step >= SHORTEST_ROW && cellsOf(first, step) : cellsOfOnlyRow(first);
    const text = cells ? textOf(first, cells).trim() : '';
    if (!cells || (second && text.length > step + 2)) continue;
    const rows = lines.slice(headingLines, headingLines + ROWS_OF_EVIDENCE).flatMap((line) => rowOf(line) ?? []);
    const { start, end } = at(cells, 0);
    const order = end - start > 2 ? rows.map((row) => orderShownBy(row, cells)).find(Boolean) : 'bytes';
    // More hex after the cells is data, and so was the first column.
    if (/^[\da-f\s]+$/i.test(text) && !spells(text, first.rest.slice(0, cells.at(-1)?.end))) continue;
    const mayBeData = headingLines === 0 && text === '' && start === 1 && end - start === first.address.length;
    const follows = (row: Row, index: number): boolean =>
      valueOf(row.address, radix) === valueOf(first.address, radix) + index * step;
    if (mayBeData && !rows.every(follows)) continue;
    return { headingLines, radix, cells, order, hasText: text !== '', mayBeData };
  }
  return undefined;
}

/** A row's cells stand where those of the first row do. Gives the offset at which its text column starts. */
function readCells(
  text: string,
  { start, end }: Span,
  { cells, order, hasText }: RowShape,
  output: ByteWriter,
): number {
  let position = start;
  for (const cell of cells) {
    // A short last row may not be padded, so that its text stands where a cell would.
    const isText = hasText && position > start && end - start < at(cells, cells.length - 1).end;
    if (isText && spells(text.slice(position, end).trim(), text.slice(start, position))) break;
    const [first, last] = [start + cell.start, hexEnd(text, start + cell.start)];
    const isCell = first < end && last > first && last <= start + cell.end && (last - first) % 2 === 0;
    if (!isCell || text.slice(position, first).trim() || text.charAt(last).trim()) break;
    output.hex(text, first, last, order === 'words');
    position = last;
    if (last < start + cell.end) break;
  }
  return position;
}

function notesOn({ headingLines, order, mayBeData }: RowShape, [heading = '']: readonly string[]): string[] {
  const more = headingLines > 1 ? ` and the ${headingLines - 1} after it` : '';
  return [
    headingLines > 0 && `Skipped the heading line ${quote(heading.trim())}${more}.`,
    mayBeData && 'The first column was taken for addresses. If it is data, choose the input form "hex".',
    !order && 'The groups were read as bytes in order. If each is a little-endian word, choose big-endian byte order.',
  ].filter((note) => typeof note === 'string');
}

export function* readEditorRows(text: string, sample: readonly string[]): Work<Dump> {
  const shape = rowShapeOf(sample);
  if (!shape) throw new InputError('the text has no rows whose addresses count their bytes');
  const output = new ByteWriter();
  let [heading, pause] = [shape.headingLines, PAUSE_EVERY];
  let firstAddress: number | undefined;
  for (const { index, 0: line } of text.matchAll(/\S[^\r\n]*/g)) {
    if (heading-- > 0) continue;
    // A closing address stands alone.
    const row = rowOf(line) ?? (/^[\da-f]+\s*$/i.test(line) ? { address: line.trim(), rest: '' } : undefined);
    if (!row) throw badToken(text, index, 'is not the address of a row');
    const address = valueOf(row.address, shape.radix);
    if (address - (firstAddress ??= address) !== output.length)
      throw new InputError(
        `the address ${row.address} at ${printPlace(text, index)} does not follow the ${output.length} bytes before it: a row is missing, cut short or out of order`,
      );
    const [before, end] = [output.length, index + line.length];
    const rest = text.slice(readCells(text, { start: end - row.rest.length, end }, shape, output), end).trimStart();
    // The text column has a character for each byte, and perhaps a mark at each end.
    if (rest.trimEnd().length > (shape.hasText ? output.length - before + 2 : 0))
      throw badToken(text, end - rest.length, 'is neither data nor the text column');
    if (index < pause) continue;
    pause = index + PAUSE_EVERY;
    yield index / text.length;
  }
  return { form: 'rows', bytes: output.bytes, notes: notesOn(shape, sample) };
}
