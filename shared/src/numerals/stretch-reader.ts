// Reads the entries in one stretch of tokens, with an eye on what stands around it.

import { at, range } from '../collections';
import { LIMITS } from '../limits';
import { printCount } from '../numbers/print';
import { type Rational } from '../numbers/rational';
import { finish, type Work } from '../work';
import { countOf, type Entry, hexColour, IN_EXPRESSION, NOT_A_LITERAL } from './entries';
import { type Group, groupAt, holdsData, isCast, isItemOfList, isPercentSign } from './groups';
import { Arithmetic, isBullet, isSign, itemAround, SEPARATOR, type Stretch } from './operands';
import { Scan } from './scan';
import { cssChannels, isSizeOrKey, numeralAt, quotientAt } from './values';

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
    if (scan.is(index, 'number')) return this.takeNumber(index);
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
    if (isSizeOrKey(scan, index)) return index;
    const channels = hexColour(scan.text(index));
    if (channels) return this.addColour([index, index], channels);
    const stretch: Stretch = [
      isSign(scan, index - 1) ? index - 1 : index,
      isPercentSign(scan, index + 1) ? index + 1 : index,
    ];
    const quotient = this.isSelected(stretch[1] + 2) ? quotientAt(scan, stretch) : undefined;
    const whole = quotient?.stretch ?? stretch;
    const operators = this.arithmetic.on(whole);
    const operator = operators.findLast((each) => this.isSelected(each));
    if (operator !== undefined) return this.addItem(operator, IN_EXPRESSION);
    const entry = quotient?.entry ?? numeralAt(scan, stretch, index);
    this.entries.push(operators.length > 0 ? { ...entry, obstacle: IN_EXPRESSION } : entry);
    return whole[1];
  }

  /** A name among the numbers, as in `{ 0.1, HALF, 0.3 }`, must not be lost or left behind in the old units. */
  private takeOther(index: number): number {
    const { scan } = this;
    const group = this.open.at(-1)?.group;
    const isKeyed = scan.text(index - 1) === ':' && group?.kind === 'vector';
    const [, last] = isKeyed || this.startsItem(index) ? itemAround(scan, index, [0, scan.count - 1]) : [0, -1];
    const isValue = last >= index && /^[,\])}]?$/.test(scan.text(last + 1)) && !this.leadsToNumbers(index, last);
    if (isValue && ((group && holdsData(group)) || this.isInRowOfNumbers(index)))
      return this.addItem(index, NOT_A_LITERAL);
    const isCastType = scan.text(index) === 'as' || scan.text(index - 1) === 'as';
    if (!isCastType) this.strays.push(index);
    return index;
  }

  /** Whether the item is a constructor or a cast. */
  private leadsToNumbers(first: number, last: number): boolean {
    const { scan } = this;
    const opener = scan.partner(last);
    if (opener >= last) return false;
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
    const isEmptyItem = closer === opener + 1 && this.isSelected(opener) && isItemOfList(scan, opener);
    if (isEmptyItem) entries.push({ kind: 'unread', ...scan.spanOf(group.first, closer), obstacle: NOT_A_LITERAL });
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
    if (scan.text(closer - 2) !== ';' || !isSizeOrKey(scan, closer - 1) || !this.isSelected(closer - 1)) return;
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
