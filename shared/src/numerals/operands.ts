// Whether a number stands by itself, or arithmetic works on it.

import { type ChannelType } from '../codecs/channel-type';
import { cached } from '../collections';
import { cElementType } from '../languages/typed-arrays';
import { endsOperand, type Group, groupAt, holdsData, isCast, isPercentSign } from './groups';
import { type Scan } from './scan';

/** From one token to another, both included. */
export type Stretch = readonly [first: number, last: number];

const OPERATOR = /^(?:[-+*/%&|^~?]|<<|>>>?|\*\*)=?$/;
export const SEPARATOR = /^(?:[,;=:]|=>|return|#.*define.*|)$/;

function isOnSameLine(scan: Scan, index: number): boolean {
  return !scan.gapBefore(index).includes('\n');
}

/** Whether the `-` or `+` at an index belongs to the number after it. */
export function isSign(scan: Scan, index: number): boolean {
  if (!/^[-+]$/.test(scan.text(index)) || !scan.is(index + 1, 'number')) return false;
  const touchesNumber = scan.gapBefore(index + 1) === '';
  if (!endsOperand(scan, index - 1)) return touchesNumber || !isBullet(scan, index);
  // In a row with no commas, as in `vn -0.5 0.5`, a minus that touches only its number is a sign.
  const followsRow = scan.is(index - 1, 'number') && endsOperand(scan, index - 2) && scan.text(index - 2) !== ')';
  const isInRow = !scan.dialect || scan.is(index + 2, 'number') || followsRow;
  return touchesNumber && scan.gapBefore(index) !== '' && isInRow;
}

/** The mark of an item in YAML or Markdown. */
export function isBullet(scan: Scan, index: number): boolean {
  if (scan.dialect || !/^[-*]$/.test(scan.text(index)) || scan.gapBefore(index + 1) === '') return false;
  return scan.text(index - 1) === '' || (scan.text(index - 2) === '' && isBullet(scan, index - 1));
}

/** The colon of `a ? b : c`, as opposed to that after a key. */
function isElse(scan: Scan, index: number): boolean {
  if (scan.text(index) !== ':') return false;
  let before = index - 1;
  while (scan.parent(before) === scan.parent(index) && !SEPARATOR.test(scan.text(before)) && scan.text(before) !== '?')
    before = Math.min(before, scan.partner(before)) - 1;
  // TypeScript marks an optional member with `?:`.
  return scan.text(before) === '?' && before < index - 1;
}

function isOperator(scan: Scan, index: number): boolean {
  const text = scan.text(index);
  const isAddress = text === '&' && !endsOperand(scan, index - 1);
  const closesType = /^>+$/.test(text) && /^[({]$/.test(scan.text(index + 1)) && scan.gapBefore(index + 1) === '';
  const isOtherSymbol = isAddress || closesType || isBullet(scan, index) || isPercentSign(scan, index);
  return (OPERATOR.test(text) || isElse(scan, index)) && !isOtherSymbol;
}

export interface Cast {
  /** With the number. */
  readonly stretch: Stretch;
  readonly type: ChannelType | undefined;
}

function typeIn(scan: Scan, first: number, last: number): ChannelType | undefined {
  const { start, end } = scan.spanOf(first, last);
  return cElementType(scan.source.slice(start, end));
}

/** The cast or the parentheses that lie directly around a value. */
function wrapperOf(scan: Scan, [first, last]: Stretch): Cast | undefined {
  const opener = scan.partner(first - 1);
  if (scan.text(first - 1) === ')' && isCast(scan, opener))
    return { stretch: [opener, last], type: typeIn(scan, opener + 1, first - 2) };
  if (scan.text(last + 1) === 'as' && scan.is(last + 2, 'word'))
    return { stretch: [first, last + 2], type: typeIn(scan, last + 2, last + 2) };
  const group = scan.text(last + 1) === ')' && opener === last + 1 ? groupAt(scan, first - 1) : undefined;
  return group?.kind === 'wrapper' ? { stretch: [group.first, last + 1], type: group.type } : undefined;
}

/** From the innermost outward. */
export function wrappersOf(scan: Scan, value: Stretch): Cast[] {
  const found: Cast[] = [];
  for (let next = wrapperOf(scan, value); next; next = wrapperOf(scan, next.stretch)) found.push(next);
  return found;
}

/** The item of a list, or the side of an assignment, that a token lies in. It does not pass `bounds`. */
export function itemAround(scan: Scan, index: number, bounds: Stretch): Stretch {
  const parent = scan.parent(index);
  const belongs = (next: number): boolean =>
    next >= bounds[0] &&
    next <= bounds[1] &&
    scan.parent(next) === parent &&
    (!SEPARATOR.test(scan.text(next)) || isElse(scan, next));
  // Two values with nothing between them are two items of a row.
  const isParted = (left: number): boolean =>
    endsOperand(scan, left) && (scan.is(left + 1, 'number') || isSign(scan, left + 1));
  let [first, last] = [index, scan.opens(index) ? scan.partner(index) : index];
  while (belongs(first - 1) && !isParted(first - 1)) first = Math.min(first - 1, scan.partner(first - 1));
  while (belongs(last + 1) && !isParted(last)) last = Math.max(last + 1, scan.partner(last + 1));
  return [Math.max(first, bounds[0]), Math.min(last, bounds[1])];
}

/** Finds the operators and functions that work on values. It remembers each group's, since a list may be very long. */
export class Arithmetic {
  private readonly ofGroups = new Map<number, readonly number[]>();

  constructor(private readonly scan: Scan) {}

  /** The tokens that work on a value, or on the lists that it is an item of. The innermost come first. */
  on(value: Stretch): readonly number[] {
    const { scan } = this;
    const [first, last] = wrappersOf(scan, value).at(-1)?.stretch ?? value;
    const callsMethod = scan.text(last + 1) === '.' && scan.is(last + 2, 'word') && scan.text(last) !== ']';
    const own = [
      ...(isOperator(scan, first - 1) ? [first - 1] : []),
      ...(callsMethod || (isOperator(scan, last + 1) && !isSign(scan, last + 1)) ? [last + 1] : []),
    ];
    const outer = this.onGroup(scan.parent(first));
    return own.length > 0 ? [...own, ...outer].slice(0, 4) : outer;
  }

  private onGroup(opener: number): readonly number[] {
    if (opener < 0) return [];
    return cached(this.ofGroups, opener, () => this.ask(opener, groupAt(this.scan, opener)));
  }

  private ask(opener: number, group: Group): readonly number[] {
    const { scan } = this;
    if (group.kind === 'arithmetic') return [opener];
    if (!holdsData(group) && group.kind !== 'wrapper') return [];
    const closer = scan.partner(opener);
    // A line that begins with a minus, after a whole row, begins the next.
    return this.on([group.first, closer]).filter(
      (index) => index !== closer + 1 || isOnSameLine(scan, index) || scan.dialect,
    );
  }
}
