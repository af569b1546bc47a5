// What the editor's selections hold, as text for a quick pick or for the viewer, and the way back into the editor.

import { type ChannelType } from '../codecs/channel-type';
import { at, keysOf } from '../collections';
import { attempt, InputError } from '../input-error';
import { TYPED_ARRAYS } from '../languages/typed-arrays';
import { printDecimal, printTyped } from '../numbers/print';
import { sameReal } from '../numbers/real';
import { describe, type Entry, isCode, type Numbers, readTyped, type Unread } from '../numerals';
import { type Edit, type Span } from '../text';
import { type ResultRow, type Results } from './result-rows';
import { rewrite } from './rewrite';

/** The values of a name or an expression, where it is a constant. */
export type Constants = ReadonlyMap<Unread, readonly string[] | null>;

export function entriesOf({ passages }: Numbers): Entry[] {
  return passages.flatMap(({ entries }) => entries);
}

/** The type that every selection's list states for its items. */
export function sharedArrayOf({ passages }: Numbers): ChannelType | undefined {
  const [first, ...others] = passages.map(({ array }) => array?.element);
  return others.every((other) => other?.kind === first?.kind && other?.bits === first?.bits) ? first : undefined;
}

/** Whether the text, typed, gives these very entries. C's `010` and `1 / 2` do not. */
function readsBack(text: string, entries: readonly Entry[]): boolean {
  const typed = attempt(() => readTyped(text, true));
  if (typed instanceof InputError || typed.notes.length > 0 || typed.values.length !== entries.length) return false;
  return typed.values.every((value, index) => {
    const entry = at(entries, index);
    return value.kind === 'number' && entry.kind === 'number'
      ? sameReal(value.value, entry.value)
      : value.kind === entry.kind;
  });
}

/** The selected text itself where it can stand as it is, and otherwise its numbers. What is no number stays, to be named. */
export function typedTextOf(numbers: Numbers, constants: Constants, selections: readonly Span[]): string {
  const textOf = ({ start, end }: Span): string => numbers.text.slice(start, end).replace(/\s+/g, ' ').trim();
  const entries = entriesOf(numbers);
  const whole = selections
    .toSorted((a, b) => a.start - b.start)
    .map(textOf)
    .filter(Boolean)
    .join(', ');
  if (entries.length === 0) return whole;
  // The type of an array of integers says how its items lie in memory.
  const stated = sharedArrayOf(numbers);
  const array = entries.length > 1 && stated?.kind !== 'float' ? stated : undefined;
  const inArray = (items: string): string => (array ? `${typedArrayOf(numbers, array)}([${items}])` : items);
  if (readsBack(whole, entries) && (!array || readTyped(whole, true).array)) return whole;
  const spell = (entry: Entry): string => {
    if (entry.kind === 'number') return readsBack(textOf(entry), [entry]) ? textOf(entry) : printTyped(entry.value);
    return (entry.kind === 'unread' && constants.get(entry)?.join(', ')) || textOf(entry);
  };
  return inArray(entries.map(spell).join(', '));
}

/** Each number gets its own result where they pair up. Otherwise the numbers of every selection give way to all of it. */
export function insertionOf(
  numbers: Numbers,
  selections: readonly Span[],
  { entries: typed }: Results,
  row: ResultRow,
): Edit[] {
  const found = entriesOf(numbers).flatMap((entry) => (entry.kind === 'unread' ? [] : [entry]));
  if (found.length === typed.length && found.length === entriesOf(numbers).length) {
    const inEditor = new Map(typed.map((entry, index) => [entry, at(found, index)]));
    const replacements = row.replacements.map(({ entries, literals }) => ({
      entries: entries.flatMap((entry) => inEditor.get(entry) ?? []),
      literals,
    }));
    return rewrite(numbers.text, replacements);
  }
  const placeOf = (selection: Span): Span => {
    const own = entriesOf(numbers).filter(({ start, end }) => start <= selection.end && selection.start <= end);
    const gaps = own.slice(1).map(({ start }, index) => numbers.text.slice(at(own, index).end, start));
    if (gaps.some((gap) => /[^\s,]/.test(gap)))
      throw new InputError(
        'the results do not pair up with the selected numbers, and would replace the text between them',
      );
    return own.length > 0 ? { start: at(own, 0).start, end: at(own, own.length - 1).end } : selection;
  };
  const places = new Map(selections.map(placeOf).map(({ start, end }) => [start, { start, end, newText: row.result }]));
  return [...places.values()].sort((a, b) => a.start - b.start);
}

/** The items of a list that the viewer reads. A colour is its bytes, or with `asValues` its fractions. */
export function listItemsOf(numbers: Numbers, constants: Constants, asValues: boolean): string[] {
  return entriesOf(numbers).flatMap((entry) => {
    if (entry.kind === 'colour')
      return entry.channels.map(({ numerator, denominator }) => {
        const value = Number(numerator) / Number(denominator);
        return String(asValues ? value : Math.round(255 * value));
      });
    if (entry.kind === 'number') {
      const spelling = numbers.text.slice(entry.start, entry.end);
      // Hex digits state a width, and exact printing is slow.
      const isPlain = !entry.cast && /^-?(?:0x[\da-f]+|(?:0|[1-9]\d*)(?:\.\d+)?)$/i.test(spelling);
      return [isPlain ? spelling : printDecimal(entry.value, 17)];
    }
    const values = constants.get(entry);
    if (values) return values;
    const problem = isCode(entry) ? 'is not a number or a constant' : entry.obstacle;
    throw new InputError(`${describe(numbers.text, entry)} ${problem}`);
  });
}

/** The typed array for the list's items. `known` is their type where the server has worked it out, which sees through a typedef. */
export function typedArrayOf({ passages: [first] }: Numbers, known: ChannelType | undefined): string | undefined {
  const { typedArray } = first?.array ?? {};
  const element = known ?? first?.array?.element;
  const holds = (name: string): boolean =>
    TYPED_ARRAYS[name]?.kind === element?.kind && TYPED_ARRAYS[name]?.bits === element?.bits;
  return typedArray ?? keysOf(TYPED_ARRAYS).find(holds);
}
