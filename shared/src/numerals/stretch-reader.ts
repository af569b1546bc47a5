// Reads the entries in one stretch of tokens, with an eye on what stands around it.

import { wrapCode } from '../codecs/channel-type';
import { at, range } from '../collections';
import { attempt, InputError } from '../input-error';
import { LIMITS } from '../limits';
import { printCount } from '../numbers/print';
import { divide, type Rational, rational } from '../numbers/rational';
import { finite, integerOf, negateReal } from '../numbers/real';
import { finish, type Work } from '../work';
import { countOf, type Entry, hexColour, literalOf, type Numeral, specialValue } from './entries';
import { type Group, groupAt, holdsData, isCast, isItemOfList, isName } from './groups';
import { Arithmetic, isBullet, isSign, itemAround, SEPARATOR, type Stretch, wrappersOf } from './operands';
import { Scan } from './scan';

const IN_EXPRESSION = 'is part of an expression';
const PAUSE_TOKENS = 1 << 10;

interface Open {
  readonly opener: number;
  readonly group: Group;
  /** Where its entries begin. */
  readonly from: number;
  holdsList?: boolean;
}

export class StretchReader {
  readonly entries: Entry[] = [];
  /** The sizes of the vectors and innermost lists that hold the entries. */
  readonly widths = new Set<number>();
  /** Numbers that were taken for something other than data. */
  readonly passedOver: Entry[] = [];
  /** The words and symbols that have no part in any entry, as tokens. */
  readonly strays: number[] = [];
  /** A vector's constructor has stated its width. */
  hasVectors = false;
  private readonly open: Open[] = [];
  private readonly rowsWithNumbers = new Map<number, boolean>();

  constructor(
    private readonly scan: Scan,
    private readonly bounds: Stretch,
    private readonly arithmetic = new Arithmetic(scan),
  ) {}

  *read(): Work<this> {
    const { scan } = this;
    const [first, last] = this.bounds;
    for (let opener = scan.parent(first); opener >= 0; opener = scan.parent(opener))
      this.open.push({ opener, group: groupAt(scan, opener), from: 0 });
    this.open.reverse();
    for (let index = first, steps = 0; index <= last; index++) {
      index = this.take(index);
      if (++steps % PAUSE_TOKENS === 0) yield (index - first) / (last - first);
    }
    for (let open = this.open.at(-1); open && open.opener >= first; open = this.open.at(-1)) this.close();
    return this;
  }

  private isSelected(index: number): boolean {
    return index >= this.bounds[0] && index <= this.bounds[1];
  }

  /** Gives the last token that it has dealt with. */
  private take(index: number): number {
    const { scan } = this;
    const text = scan.text(index);
    if (scan.is(index, 'number') || specialValue(text)) return this.takeNumber(index);
    if (scan.opens(index)) return this.takeGroup(index);
    if (scan.is(index, 'string')) this.takeString(index);
    else if (scan.partner(index) < index) this.close();
    else if (text === ',') this.takeComma(index);
    else if (!isSign(scan, index) && !isBullet(scan, index) && !SEPARATOR.test(text)) return this.takeOther(index);
    return index;
  }

  private takeGroup(opener: number): number {
    const { scan } = this;
    const group = groupAt(scan, opener);
    if (group.kind === 'aside' || isCast(scan, opener)) return scan.partner(opener);
    const channels = group.kind === 'colour' ? cssChannels(scan, opener) : undefined;
    if (group.kind !== 'call') while ((this.strays.at(-1) ?? -1) >= group.first) this.strays.pop();
    if (channels) return this.addColour([group.first, scan.partner(opener)], channels);
    const outer = this.open.at(-1);
    if (outer && holdsData(group)) outer.holdsList = true;
    this.open.push({ opener, group, from: this.entries.length });
    return opener;
  }

  private addColour(stretch: Stretch, channels: readonly Rational[]): number {
    const operators = this.arithmetic.on(stretch);
    const obstacle = operators.length > 0 ? IN_EXPRESSION : undefined;
    const operator = operators.findLast((each) => this.isSelected(each));
    if (operator !== undefined) return this.addItem(operator, IN_EXPRESSION);
    this.entries.push({ kind: 'colour', ...this.scan.spanOf(...stretch), channels, obstacle });
    return stretch[1];
  }

  private startsItem(index: number): boolean {
    return /^,?$/.test(this.scan.text(index - 1)) || this.scan.opens(index - 1);
  }

  /** An empty cell would move every later number to another component. */
  private takeComma(index: number): void {
    if (
      this.startsItem(index) &&
      this.isSelected(index - 1) &&
      (this.scan.is(index + 1, 'number') || isSign(this.scan, index + 1))
    )
      this.entries.push({ kind: 'unread', ...this.scan.spanOf(index), obstacle: 'has no number before it' });
  }

  /** A string counts where it is a colour, or a list's item that is a number. */
  private takeString(index: number): void {
    const { scan } = this;
    const span = scan.spanOf(index);
    const inside = { start: span.start + 1, end: span.end - 1 };
    const isItem = this.startsItem(index) && scan.text(index + 1) !== ':';
    if (!(isItem ? /^.(?:[-+.\d#]|rgb)/ : /^.(?:#|rgb)/).test(scan.text(index))) return;
    const inner = finish(Scan.of(scan.source, undefined, inside));
    const [only] = finish(new StretchReader(inner, [0, inner.count - 1]).read()).entries;
    if (only && only.kind !== 'unread' && only.start === inside.start && only.end === inside.end)
      this.entries.push({ ...only, ...span, isQuoted: true });
  }

  private takeNumber(index: number): number {
    const { scan } = this;
    if (this.isSizeOrKey(index)) return index;
    const channels = hexColour(scan.text(index));
    if (channels) return this.addColour([index, index], channels);
    const hasSign = isSign(scan, index - 1) || (!scan.is(index, 'number') && scan.text(index - 1) === '-');
    const stretch: Stretch = [hasSign ? index - 1 : index, isPercentage(scan, index) ? index + 1 : index];
    const quotient = this.quotientAt(stretch);
    const whole = quotient?.stretch ?? stretch;
    const operators = this.arithmetic.on(whole);
    const operator = operators.findLast((each) => this.isSelected(each));
    if (operator !== undefined) return this.addItem(operator, IN_EXPRESSION);
    const entry = quotient?.entry ?? numeralAt(scan, stretch, index);
    this.entries.push(operators.length > 0 ? { ...entry, obstacle: IN_EXPRESSION } : entry);
    return whole[1];
  }

  /** `-1/3` and `128.0 / 255.0`. Code that divides two integers means something else by it. */
  private quotientAt([first, last]: Stretch): { entry: Entry; stretch: Stretch } | undefined {
    const { scan } = this;
    if (scan.text(last + 1) !== '/' || !scan.is(last + 2, 'number') || !this.isSelected(last + 2)) return undefined;
    const [top, bottom] = [numeralAt(scan, [first, last], last), numeralAt(scan, [last + 2, last + 2], last + 2)];
    if (top.kind !== 'number' || bottom.kind !== 'number') return undefined;
    const dividesIntegers = scan.dialect && scan.dialect.family !== 'script' && !top.literal?.isFloat;
    const [numerator, denominator] = [finite(top.value), finite(bottom.value)];
    if (!numerator || !denominator || (dividesIntegers && !bottom.literal?.isFloat)) return undefined;
    const span = scan.spanOf(first, last + 2);
    const entry: Entry =
      denominator.numerator === 0n
        ? { kind: 'unread', ...span, obstacle: 'divides by zero' }
        : { kind: 'number', ...span, value: divide(numerator, denominator), obstacle: IN_EXPRESSION };
    return { entry, stretch: [first, last + 2] };
  }

  /** `array<f32, 3>`, `[0.5; 4]`, `{ 3: …` and `case 3:`. */
  private isSizeOrKey(index: number): boolean {
    const { scan } = this;
    const [previous, next] = [scan.text(index - 1), scan.text(index + 1)];
    const isLength = previous === ';' && next === ']' && scan.dialect?.library === 'rust';
    return isLength || (previous === ',' && /^>+$/.test(next)) || (next === ':' && /^([{,]|case|)$/.test(previous));
  }

  /** A name among the numbers, as in `{ 0.1, HALF, 0.3 }`, must not be lost or left behind in the old units. */
  private takeOther(index: number): number {
    const { scan } = this;
    const group = this.open.at(-1)?.group;
    const isKeyed = scan.text(index - 1) === ':' && group?.kind === 'vector';
    const [, last] = isKeyed || this.startsItem(index) ? itemAround(scan, index, [0, scan.count - 1]) : [0, -1];
    const isValue = last >= index && /^[,\])}]?$/.test(scan.text(last + 1)) && !this.leadsToNumbers(index, last);
    if (isValue && ((group && holdsData(group)) || this.isInRowOfNumbers(index)))
      return this.addItem(index, 'is not a literal');
    const isCastType = scan.text(index) === 'as' || scan.text(index - 1) === 'as';
    if (!isCastType && !specialValue(scan.text(index + 1))) this.strays.push(index);
    return index;
  }

  /** Whether the item is a constructor, a cast or a negative infinity. */
  private leadsToNumbers(first: number, last: number): boolean {
    const { scan } = this;
    const opener = scan.partner(last);
    if (opener >= last)
      return last === first + 1 && scan.text(first) === '-' && specialValue(scan.text(last)) !== undefined;
    const group = groupAt(scan, opener);
    if (group.first > first) return holdsData(group);
    return group.kind !== 'aside' && group.kind !== 'call' && group.kind !== 'arithmetic';
  }

  /** Whether one of the items that commas join to this one is a number or a vector. */
  private isInRowOfNumbers(item: number): boolean {
    const { scan } = this;
    const everything: Stretch = [0, scan.count - 1];
    const row: Stretch[] = [itemAround(scan, item, everything)];
    const known = this.rowsWithNumbers.get(at(row, 0)[0]);
    if (known !== undefined) return known;
    for (let [first] = at(row, 0); scan.text(first - 1) === ','; [first] = at(row, row.length - 1))
      row.push(itemAround(scan, Math.min(first - 2, scan.partner(first - 2)), everything));
    for (let [, last] = at(row, 0); scan.text(last + 1) === ','; [, last] = at(row, row.length - 1))
      row.push(itemAround(scan, last + 2, everything));
    const isData = ([first, last]: Stretch): boolean =>
      scan.text(last + 1) !== '=' &&
      !/^[=:]$/.test(scan.text(first - 1)) &&
      (scan.is(last, 'number') ? last - first < 2 : groupAt(scan, scan.partner(last)).kind === 'vector');
    const hasNumber = row.some(isData);
    for (const [first] of row) this.rowsWithNumbers.set(first, hasNumber);
    return hasNumber;
  }

  /** The whole item that a token lies in becomes one entry, in the place of those found in it so far. */
  private addItem(index: number, obstacle: string): number {
    const { scan, entries, open, strays } = this;
    const [first, last] = itemAround(scan, index, this.bounds);
    const span = { ...scan.spanOf(first, last) };
    while ((entries.at(-1)?.end ?? -1) > span.start)
      span.start = Math.min(span.start, entries.pop()?.start ?? Infinity);
    while ((strays.at(-1) ?? -1) >= first) strays.pop();
    while (open.length > 0 && at(open, open.length - 1).opener > scan.parent(index)) open.pop();
    entries.push({ kind: 'unread', ...span, obstacle });
    return last;
  }

  private close(): void {
    const open = this.open.pop();
    if (!open) return;
    const { group, opener, from, holdsList } = open;
    if (group.kind === 'vector') this.completeVector(open, group.width, group.splats);
    else if (group.kind === 'call' && holdsList) this.passOverCounts(open);
    else if (group.kind === 'list') this.repeatItems(open);
    const isItem = isItemOfList(this.scan, opener);
    const isWhole = this.isSelected(opener) && this.isSelected(this.scan.partner(opener));
    if (group.kind === 'list' && isItem && isWhole && !holdsList && !this.wrapsOnlyThis(opener))
      this.widths.add(this.entries.length - from);
  }

  /** `new Float32Array([…])` is one list, not a list of lists. */
  private wrapsOnlyThis(opener: number): boolean {
    return this.scan.text(opener - 1) === '(' && this.scan.text(this.scan.partner(opener) + 1) !== ',';
  }

  private completeVector({ opener, group, from }: Open, width: number, splats: boolean): void {
    const { scan, entries } = this;
    const closer = scan.partner(opener);
    const own = entries.slice(from);
    const [only] = own;
    if (!only) return;
    const isInVector = this.open.at(-1)?.group.kind === 'vector';
    if (!isInVector) this.widths.add(width);
    this.hasVectors = true;
    const [first, last] = itemAround(scan, opener + 1, [0, scan.count - 1]);
    const isSingle = own.length === 1 && first === opener + 1 && last === closer - 1 && only.kind !== 'colour';
    const span = scan.spanOf(group.first, closer);
    if (isSingle && only.kind === 'unread') return void entries.splice(from, 1, { ...only, ...span });
    if (isSingle && splats) return void entries.push(...range(width - 1).map(() => only));
    const count = own.reduce((sum, entry) => sum + countOf(entry), 0);
    const isWhole = this.isSelected(opener) && this.isSelected(closer) && own.every(({ kind }) => kind !== 'unread');
    if (!isWhole || count === width) return;
    const obstacle = `has ${printCount(count, 'value')}, where it takes ${width}`;
    entries.splice(from, own.length, { kind: 'unread', ...span, obstacle });
  }

  /** The 3 of `new BufferAttribute([…], 3)` says how the list is read, and is no part of it. */
  private passOverCounts({ opener, from }: Open): void {
    const { scan, entries } = this;
    const isCount = (entry: Entry): boolean =>
      entry.kind === 'number' &&
      entry.literal?.isFloat === false &&
      scan.parent(scan.indexAfter(entry.start)) === opener;
    for (const entry of entries.splice(from)) (isCount(entry) ? this.passedOver : entries).push(entry);
  }

  /** Rust's `[0.5; 4]`. */
  private repeatItems({ opener, from }: Open): void {
    const { scan, entries } = this;
    const closer = scan.partner(opener);
    if (scan.text(closer - 2) !== ';' || !this.isSizeOrKey(closer - 1) || !this.isSelected(closer - 1)) return;
    const own = entries.slice(from);
    const count = Number(scan.text(closer - 1).replaceAll('_', ''));
    if (own.length === 0) return;
    if (!(count * own.length <= LIMITS.repeatedNumbers)) {
      const obstacle = `has a length that is not a number up to the limit of ${LIMITS.repeatedNumbers}`;
      return void entries.splice(from, own.length, { kind: 'unread', ...scan.spanOf(opener, closer), obstacle });
    }
    for (let copy = 1; copy < count; copy++) for (const entry of own) entries.push(entry);
  }
}

function isPercentage(scan: Scan, index: number): boolean {
  const isRemainder = scan.gapBefore(index + 1) === scan.gapBefore(index + 2) && scan.is(index + 2, 'number');
  return !scan.dialect && scan.text(index + 1) === '%' && !isRemainder && !isName(scan, index + 2);
}

/** The number at `index`, with the sign and the percent sign that `stretch` takes in. */
function numeralAt(scan: Scan, stretch: Stretch, index: number): Entry {
  const [first, last] = stretch;
  const span = scan.spanOf(first, last);
  const literal = scan.is(index, 'number') ? attempt(() => literalOf(scan.text(index), scan.dialect)) : undefined;
  if (literal instanceof InputError) return { kind: 'unread', ...span, obstacle: `cannot be read: ${literal.message}` };
  const size = literal && last > index ? divide(literal.value, rational(100)) : literal?.value;
  const magnitude = size ?? specialValue(scan.text(index));
  if (!magnitude)
    return { kind: 'unread', ...span, obstacle: `is not a number${scan.dialect ? ' in this language' : ''}` };
  const value = scan.text(first) === '-' ? negateReal(magnitude) : magnitude;
  return throughCasts(scan, stretch, { kind: 'number', ...span, value, literal: last > index ? undefined : literal });
}

/** `(int8_t)200` is -56. A cast that drops a fraction is arithmetic. */
function throughCasts(scan: Scan, stretch: Stretch, numeral: Numeral): Entry {
  let result = numeral;
  for (const { type, stretch: outer } of wrappersOf(scan, stretch)) {
    if (!type || type.kind === 'float') continue;
    const [integer, span] = [integerOf(result.value), scan.spanOf(...outer)];
    if (integer === undefined) return { kind: 'unread', ...span, obstacle: 'cuts a fraction to an integer' };
    result = { ...result, value: rational(wrapCode(integer, type)), cast: { ...span, type } };
  }
  return result;
}

/** CSS Color 4 §5.1: a channel is a byte or a percentage, and alpha is a fraction or a percentage. */
function cssChannels(scan: Scan, opener: number): Rational[] | undefined {
  const channels: Rational[] = [];
  for (let index = opener + 1; index < scan.partner(opener); index++) {
    if (/^[,/%]$/.test(scan.text(index))) continue;
    const literal = scan.is(index, 'number') ? attempt(() => literalOf(scan.text(index), undefined)) : undefined;
    if (!literal || literal instanceof InputError) return undefined;
    const scale = channels.length < 3 ? 255 : 1;
    channels.push(divide(literal.value, rational(scan.text(index + 1) === '%' ? 100 : scale)));
  }
  return channels.length === 3 || channels.length === 4 ? channels : undefined;
}
