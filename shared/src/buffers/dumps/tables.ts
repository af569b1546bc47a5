// CSV, TSV and columns from a spreadsheet.

import { type Convention } from '../../codecs/conventions';
import { at } from '../../collections';
import { InputError, quote } from '../../input-error';
import { printList } from '../../numbers/print';
import { type Work } from '../../work';
import { type Layout } from '../layout';
import { type Dump, SAMPLE_LENGTH } from './dump';
import { bytesOfTable, gridNote, layoutFor, type Table } from './table-codes';
import { isNumber, isRemark, type TableShape, tableShapeOf } from './table-shape';

const PAUSE_LINES = 1 << 12;
const SAMPLE_LINES = 200;

/** From the first line that holds something to the last. */
function linesOf(text: string): { lines: string[]; firstNumber: number } {
  const all = text.split(/\r\n?|\n/);
  const holds = (line: string): boolean => line.trim() !== '' && !isRemark(line);
  const first = Math.max(all.findIndex(holds), 0);
  return { lines: all.slice(first, all.findLastIndex(holds) + 1), firstNumber: first + 1 };
}

export function shapeOfTable(text: string, layout: Layout | undefined): TableShape | undefined {
  const { lines } = linesOf(text.slice(0, SAMPLE_LENGTH));
  // The sample may end inside a line.
  const whole = text.length > SAMPLE_LENGTH ? lines.slice(0, -1) : lines;
  return tableShapeOf(whole.slice(0, SAMPLE_LINES), layout);
}

function decimalsOf(cell: string): number {
  const [, digits = '', exponent = '0'] = /^[-+]?\d*(?:\.(\d*))?(?:e(.*))?$/i.exec(cell) ?? [];
  return digits === '' && Number(exponent) >= 0 ? 0 : Math.max(digits.length - Number(exponent), 1);
}

function* readCells(text: string, { split, comma, heading, indexColumns }: TableShape): Work<Table> {
  const { lines, firstNumber } = linesOf(text);
  const [numbers, starts]: [number[], number[]] = [[], []];
  const widths = new Set<number>();
  let decimals = 0;
  const isColumn = split(at(lines, 0)).length === 1;
  const placeOf = (row: number, column: number): string =>
    `on line ${firstNumber + row}${isColumn ? '' : `, in column ${column + 1},`}`;
  for (const [row, line] of lines.entries()) {
    starts.push(numbers.length);
    if ((heading && row === 0) || isRemark(line) || (!isColumn && line.trim() === '')) continue;
    const cells = split(line);
    // A list's lines may end in a comma.
    if (!heading && line.trimEnd().endsWith(',')) cells.pop();
    if (heading && cells.length !== heading.length)
      throw new InputError(
        `line ${firstNumber + row} has ${cells.length} cells, and the heading has ${heading.length}`,
      );
    widths.add(cells.length - indexColumns);
    for (let column = indexColumns; column < cells.length; column++) {
      const cell = comma ? at(cells, column).replaceAll(',', comma === 'decimal' ? '.' : '') : at(cells, column);
      if (cell === '') throw new InputError(`the cell ${placeOf(row, column)} is empty; fill it in, or delete its row`);
      if (!isNumber(cell)) throw new InputError(`${quote(at(cells, column))} ${placeOf(row, column)} is not a number`);
      numbers.push(Number(cell.replace(/inf(inity)?$/i, 'Infinity')));
      decimals = Math.max(decimals, decimalsOf(cell));
    }
    if (row % PAUSE_LINES === 0) yield row / lines.length;
  }
  const describe = (index: number): string => {
    const row = starts.findLastIndex((start) => start <= index);
    const column = indexColumns + index - at(starts, row);
    return `${quote(at(split(at(lines, row)), column))} ${placeOf(row, column).replace(/,$/, '')}`;
  };
  return {
    numbers,
    columns: widths.size === 1 ? [...widths][0] : undefined,
    heading: heading?.slice(indexColumns),
    decimals,
    describe,
  };
}

function notesOn({ comma, heading, indexColumns }: TableShape, text: string): string[] {
  const counters = heading?.slice(0, indexColumns).map((name) => quote(name));
  const meaning = comma === 'decimal' ? 'decimal points' : 'parting thousands';
  const mayBeHex = /^(\s*(\d\d)+(?!\S))+\s*$/.test(
    text.slice(0, 200).replace(/\S+$/, (end) => (text.length > 200 ? '' : end)),
  );
  return [
    heading?.length === 1 && `The first line, ${quote(at(heading, 0))}, was taken for a heading.`,
    indexColumns > 0 &&
      `Left out ${counters ? printList(counters) : 'the index before each colon'}, as a count of the rows.`,
    comma && `The commas were read as ${meaning}. If they part numbers, choose the input form "array".`,
    mayBeHex && 'The numbers were read as decimal. If they are hex, choose that input form.',
  ].filter((note) => typeof note === 'string');
}

export function* readTable(text: string, layout: Layout | undefined, convention: Convention | undefined): Work<Dump> {
  const shape = shapeOfTable(text, layout);
  if (!shape) throw new InputError('the text is no table of decimal numbers');
  const table = yield* readCells(text, shape);
  const taken = layout ?? layoutFor(table);
  const { bytes, notes } = yield* bytesOfTable(table, taken, convention);
  const grid = layout ? [] : [gridNote(table) ?? []].flat();
  return {
    form: 'table',
    bytes,
    notes: [...notesOn(shape, text), ...notes, ...grid],
    layout: taken.attributes[0].named.name,
  };
}
