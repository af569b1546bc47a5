// What the reader finds, and how one token spells it.

import { type ChannelType } from '../codecs/channel-type';
import { lookUp } from '../collections';
import { type Dialect, DIALECTS } from '../languages/dialects';
import { type Literal, parseLiteral } from '../languages/literal';
import { type Rational, rational } from '../numbers/rational';
import { type Real } from '../numbers/real';
import { type Span } from '../text';

export const IN_EXPRESSION = 'is part of an expression';
export const NOT_A_LITERAL = 'is not a literal';
export const NOT_A_NUMBER = 'is not a number';

interface Found extends Span {
  /** Why it cannot be rewritten by itself, as in "is part of an expression". */
  readonly obstacle?: string | undefined;
  /** It is a whole string, among other selected code. */
  readonly isQuoted?: boolean;
}

/** One number, with its sign. */
export interface Numeral extends Found {
  readonly kind: 'number';
  readonly value: Real;
  /** Undefined for NaN, an infinity, a percentage or a quotient. */
  readonly literal?: Literal | undefined;
  /** The cast to an integer type that it stands in, with the number. */
  readonly cast?: (Span & { readonly type: ChannelType }) | undefined;
}

/** `#336699` or `rgb(51, 102, 153)`. */
export interface Colour extends Found {
  readonly kind: 'colour';
  /** R, G, B and perhaps A as they are written, from 0 to 1. No curve has been applied. */
  readonly channels: readonly Rational[];
}

/** A name or a piece of arithmetic that stands where a number would. */
export interface Unread extends Span {
  readonly kind: 'unread';
  readonly obstacle: string;
}

export type Entry = Numeral | Colour | Unread;
export type Value = Numeral | Colour;

const SPECIAL: Readonly<Record<string, Real>> = { nan: 'NaN', inf: 'Infinity', infinity: 'Infinity', '∞': 'Infinity' };

export function specialValue(word: string): Real | undefined {
  return lookUp(SPECIAL, word.toLowerCase());
}

const ANY_LANGUAGE = [DIALECTS.javascript, DIALECTS.c, DIALECTS.glsl, DIALECTS.wgsl, DIALECTS.rust];

/** Outside a language that we know, any language's suffix will do, and leading zeros are padding, not octal. */
export function literalOf(spelling: string, dialect: Dialect | undefined): Literal | undefined {
  if (dialect) return parseLiteral(spelling, dialect);
  const text = spelling.replace(/^0+(?=\d)/, '');
  for (const each of ANY_LANGUAGE) {
    const literal = parseLiteral(text, each);
    if (literal) return literal;
  }
  return undefined;
}

/** CSS Color 4 §5.2: three or four digits stand for six or eight. */
export function hexColour(text: string): Rational[] | undefined {
  const digits = /^#((?:[\da-f]{2}){3,4}|[\da-f]{3,4})$/i.exec(text)?.[1];
  const pairs = digits && (digits.length > 4 ? digits.match(/../g) : [...digits].map((digit) => digit + digit));
  return pairs ? pairs.map((pair) => rational(parseInt(pair, 16), 255)) : undefined;
}

export function countOf(entry: Entry): number {
  return entry.kind === 'colour' ? entry.channels.length : 1;
}

/** Whether it is a name or an expression, as opposed to a number with something wrong about it. */
export function isCode({ obstacle }: Unread): boolean {
  return obstacle === IN_EXPRESSION || obstacle === NOT_A_LITERAL;
}
