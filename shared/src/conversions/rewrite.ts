// Puts new literals in the place of the numbers that were read, and leaves all that lies between them.

import { wrapCode } from '../codecs/channel-type';
import { at, cached } from '../collections';
import { InputError } from '../input-error';
import { describe, type Value } from '../numerals';
import { type Edit, keptApart, printPlace, type Span } from '../text';

/** What the entries of one element become. */
export interface Replacement {
  readonly entries: readonly Value[];
  readonly literals: readonly string[];
}

/** Extra literals join the last entry. An entry that gets none is dropped. */
function literalsOfEntries(text: string, replacements: readonly Replacement[]): Map<Value, readonly string[]> {
  const all = new Map<Value, readonly string[]>();
  for (const { entries, literals } of replacements) {
    for (const [index, entry] of entries.entries()) {
      const own = literals.slice(index, index === entries.length - 1 ? undefined : index + 1);
      const earlier = all.get(entry);
      if (!earlier || entry.kind === 'colour') all.set(entry, [...(earlier ?? []), ...own]);
      else if (own.length > 0 && own.join() !== earlier.join())
        throw new InputError(
          `${describe(text, entry)} stands for several components, which become ${earlier.join(', ')} and ${own.join(', ')}; write each of them out`,
        );
    }
  }
  return all;
}

/** A cast goes where it would change the new number, as `(int8_t)` would a fraction. */
function placeOf(entry: Value, literals: readonly string[]): Span {
  const cast = entry.kind === 'number' ? entry.cast : undefined;
  if (!cast) return entry;
  const [, sign, digits] = /^(-?)(\d+|0x[\da-f]+)u?$/i.exec(literals.join()) ?? [];
  const integer = digits === undefined ? undefined : BigInt(digits) * (sign ? -1n : 1n);
  return integer !== undefined && BigInt(wrapCode(integer, cast.type)) === integer ? entry : cast;
}

function wholeOf(entry: Value): Span {
  return (entry.kind === 'number' && entry.cast) || entry;
}

/** A number that is dropped goes with its comma. Comments stay. */
function removal(text: string, previous: Span, { start, end }: Span): Edit {
  const gap = text.slice(previous.end, start);
  const comments = gap.match(/\/\*[^]*?\*\/|(?:\/\/|#)[^\n]*\n[ \t]*/g) ?? [];
  if (!/^[\s,]*$/.test(comments.reduce((rest, comment) => rest.replace(comment, ''), gap)))
    throw new InputError(
      `the numbers around ${printPlace(text, start)} would merge into one, but are not neighbours in one list`,
    );
  return { start: previous.end, end, newText: comments.map((comment) => ` ${comment}`).join('') };
}

/** In a row with no commas, as in an OBJ file, new numbers are parted by blanks too. */
function separatorAfter(text: string, entries: readonly Value[], index: number): string {
  const [first, second] =
    index + 1 < entries.length ? [entries[index], entries[index + 1]] : [entries[index - 1], entries[index]];
  const gap = first && second ? text.slice(first.end, second.start) : '';
  return /^[ \t]+$/.test(gap) ? gap : ', ';
}

/** The edits, in order. Those that would change nothing are left out. */
export function rewrite(text: string, replacements: readonly Replacement[]): Edit[] {
  const byEntry = literalsOfEntries(text, replacements);
  const entries = [...byEntry.keys()];
  const edits = entries.map((entry, index): Edit => {
    const literals = cached(byEntry, entry, () => []);
    if (literals.length === 0) return removal(text, wholeOf(at(entries, index - 1)), wholeOf(entry));
    const { start, end } = placeOf(entry, literals);
    const newText = literals.length > 1 ? literals.join(separatorAfter(text, entries, index)) : at(literals, 0);
    return keptApart({ start, end, newText }, text.charAt(start - 1));
  });
  return edits.filter(({ start, end, newText }) => text.slice(start, end) !== newText);
}
