// What a few neighbouring tokens are worth: a number with its sign and casts, a quotient, or a CSS colour.

import { wrapCode } from '../codecs/channel-type';
import { attempt, InputError } from '../input-error';
import { divide, type Rational, rational } from '../numbers/rational';
import { finite, integerOf, negateReal } from '../numbers/real';
import { type Entry, IN_EXPRESSION, literalOf, NOT_A_NUMBER, type Numeral, specialValue } from './entries';
import { type Stretch, wrappersOf } from './operands';
import { type Scan } from './scan';

/** The number at `index`, with the sign and the percent sign that `stretch` takes in. */
export function numeralAt(scan: Scan, stretch: Stretch, index: number): Entry {
  const [first, last] = stretch;
  const span = scan.spanOf(first, last);
  const literal = scan.is(index, 'number') ? attempt(() => literalOf(scan.text(index), scan.dialect)) : undefined;
  if (literal instanceof InputError) return { kind: 'unread', ...span, obstacle: `cannot be read: ${literal.message}` };
  const size = literal && last > index ? divide(literal.value, rational(100)) : literal?.value;
  const magnitude = size ?? specialValue(scan.text(index));
  if (!magnitude)
    return { kind: 'unread', ...span, obstacle: scan.dialect ? `${NOT_A_NUMBER} in this language` : NOT_A_NUMBER };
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
export function cssChannels(scan: Scan, opener: number): Rational[] | undefined {
  const channels: Rational[] = [];
  for (let index = opener + 1; index < scan.partner(opener); index++) {
    if (/^[,/%]$/.test(scan.text(index))) continue;
    const literal = scan.is(index, 'number') ? attempt(() => literalOf(scan.text(index), undefined)) : undefined;
    if (!literal || literal instanceof InputError) return undefined;
    const scale = channels.length < 3 ? 255 : 1;
    channels.push(divide(literal.value, rational(scan.text(index + 1) === '%' ? 100 : scale)));
  }
  // In code, an alpha above 1 is a byte, in a function that is not CSS's.
  const [, , blue, alpha, extra] = channels;
  return blue && !extra && !(scan.dialect && alpha && alpha.numerator > alpha.denominator) ? channels : undefined;
}

/** `-1/3` and `128.0 / 255.0`. Code that divides two integers means something else by it. */
export function quotientAt(scan: Scan, [first, last]: Stretch): { entry: Entry; stretch: Stretch } | undefined {
  if (scan.text(last + 1) !== '/' || !scan.is(last + 2, 'number')) return undefined;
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

/** `array<f32, 3>`, `[0.5; 4]`, `{ 3: …`, `case 3:` and, in plain text, `Vertex 3:`. */
export function isSizeOrKey(scan: Scan, index: number): boolean {
  const [previous, next] = [scan.text(index - 1), scan.text(index + 1)];
  if (next === ':') return /^([{,]|case|)$/.test(previous) || (!scan.dialect && scan.is(index - 1, 'word'));
  const isLength = previous === ';' && next === ']' && scan.dialect?.library === 'rust';
  return isLength || (previous === ',' && /^>+=?$/.test(next));
}
