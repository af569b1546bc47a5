// Works out, from the first lines of a table, what parts its cells, what its commas mean and which columns are data.

import { dsvFormat } from 'd3-dsv';
import { isNormalized } from '../../codecs/channel-type';
import { type Channel } from '../../formats/format';
import { type Layout } from '../layout';

export interface TableShape {
  readonly split: (line: string) => string[];
  /** What a comma inside a cell is. */
  readonly comma: 'decimal' | 'thousands' | undefined;
  readonly heading: readonly string[] | undefined;
  /** How many columns at the left only count the rows. */
  readonly indexColumns: number;
  /** It has something that a plain list of numbers lacks. */
  readonly isEvident: boolean;
  /** No other form could be meant, so what is wrong with it as a table is worth saying. */
  readonly isCertain: boolean;
}

const NUMBER = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|nan|inf(?:inity)?)$/i;
const WITH_COMMA = /^[-+]?\d+,\d+(?:e[-+]?\d+)?$/i;
const THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{3})+$/;
/** What a spreadsheet shows in the place of a value. */
const MISSING = /^(?:#[A-Z][A-Z/\d]*[!?]?|N\/A|)$/;
const INDEX_HEADING = /^(?:#|element|vtx|idx|index|offset|id|row|vertex|)$/i;
/** A browser's console lists an array as `0: 12`. */
const LABELLED = /^\s*(\d+): +(\S+)\s*$/;

export const isNumber = (cell: string): boolean => NUMBER.test(cell);

/** A comment, or the heading that NumPy's `savetxt` writes. */
export const isRemark = (line: string): boolean => /^\s*(# |\/\/)/.test(line);

function channelsOf(layout: Layout | undefined): Channel[] {
  return layout?.attributes.flatMap(({ named }) => named.format.channels) ?? [];
}

function splitterAt(delimiter: string): TableShape['split'] {
  const { parseRows } = dsvFormat(delimiter);
  return (line) => (parseRows(line)[0] ?? ['']).map((cell) => cell.trim());
}

function meaningOfCommas(cells: readonly string[], layout: Layout | undefined): TableShape['comma'] {
  const marked = cells.filter((cell) => cell.includes(','));
  const takesLargeCodes = layout && channelsOf(layout).every(({ kind, bits }) => kind !== 'float' && bits > 8);
  if (marked.length > 0 && takesLargeCodes && marked.every((cell) => THOUSANDS.test(cell))) return 'thousands';
  return marked.length > 0 && marked.every((cell) => WITH_COMMA.test(cell)) ? 'decimal' : undefined;
}

/** `12,288` on each line is two columns, unless the layout has room for only one number that looks like this. */
function isOneColumn(lines: readonly string[], layout: Layout | undefined): boolean {
  const [channel, another] = channelsOf(layout);
  const comma = another || lines.length < 2 ? undefined : meaningOfCommas(lines, layout);
  if (comma !== 'decimal' || channel?.kind === 'float') return comma !== undefined;
  return (
    (!channel || isNormalized(channel)) &&
    lines.every((line) => /^-?(0,\d+|[01])$/.test(line)) &&
    lines.some((line) => /,(?![01]$)/.test(line))
  );
}

function splitterOf(lines: readonly string[], layout: Layout | undefined): TableShape['split'] {
  const delimiter = ['\t', ';'].find((each) => lines.some((line) => line.trim().slice(0, -1).includes(each)));
  if (delimiter) return splitterAt(delimiter);
  const [first = '', ...others] = lines.map((line) => line.trim());
  const body = /\d/.test(first.charAt(first.length - 1)) || first.includes(',') ? [first, ...others] : others;
  if (isOneColumn(body.filter(Boolean), layout)) return splitterAt('\t');
  return lines.some((line) => line.includes(',')) ? splitterAt(',') : (line) => line.trim().split(/\s+/);
}

function areLabelled(lines: readonly string[]): boolean {
  const labels = lines.map((line) => LABELLED.exec(line)?.[1]);
  return labels.length > 1 && labels.every((label, row) => label === String(Number(labels[0]) + row));
}

/** Undefined where the lines are no table. They may be empty, but not the first or the last. */
export function tableShapeOf(lines: readonly string[], layout: Layout | undefined): TableShape | undefined {
  if (areLabelled(lines))
    return {
      split: (line) => LABELLED.exec(line)?.slice(1) ?? ['', line.trim()],
      comma: undefined,
      heading: undefined,
      indexColumns: 1,
      isEvident: true,
      isCertain: true,
    };
  const split = splitterOf(lines, layout);
  const [first = [], ...others] = lines.map(split);
  const isValue = (cell: string): boolean =>
    isNumber(cell) || WITH_COMMA.test(cell) || THOUSANDS.test(cell) || MISSING.test(cell);
  // A first line of hex bytes, or of code, is no heading.
  const hasHeading =
    others.length > 0 &&
    first.every((cell) => !isNumber(cell) && !/^([\da-f]{2})+$|^[-+.\d]|[=[\]{}*]/i.test(cell)) &&
    !first.every(isValue);
  const rows = hasHeading ? others : [first, ...others];
  const cells = rows.flat();
  // Only hex pads with zeros, or has an `e` between whole numbers.
  if (
    !cells.every(isValue) ||
    !cells.some((cell) => /\d/.test(cell)) ||
    cells.some((cell) => /^(0\d+|\d{11,}|\d+e\d{2,})$/i.test(cell))
  )
    return undefined;
  const heading = hasHeading ? first : undefined;
  const comma = meaningOfCommas(cells, layout);
  const isColumn = rows.length > 1 && rows.every((row) => row.length === 1);
  const hasGap = rows.some((row) =>
    row.some((cell, column) => MISSING.test(cell) && (cell !== '' || column < row.length - 1 || isColumn)),
  );
  const channels = channelsOf(layout);
  const isMixed = new Set(layout?.attributes.map(({ named }) => named.format.channels[0]?.bits)).size > 1;
  const hasValues = channels.some(({ kind }) => kind !== 'float') && cells.some((cell) => cell.includes('.'));
  const areWords = cells.every((cell) => /^\d{8}$/.test(cell));
  const isCertain = hasHeading || hasGap || hasValues || comma === 'decimal';
  // Under attributes of several sizes, numbers that are not one row to an element are likelier bytes.
  const fitsLayout = isMixed
    ? rows.every((row) => row.length === channels.length) && cells.some((cell) => cell.length !== 2)
    : isColumn && !areWords;
  return {
    split,
    comma,
    heading,
    indexColumns: Math.max(heading?.findIndex((name) => !INDEX_HEADING.test(name)) ?? 0, 0),
    isEvident: isCertain || comma !== undefined || fitsLayout,
    isCertain,
  };
}
