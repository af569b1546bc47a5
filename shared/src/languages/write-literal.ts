import { type ChannelType } from '../codecs/channel-type';
import { type Convention } from '../codecs/conventions';
import { decode, type Decoded, printDigits } from '../codecs/decode';
import { asFloat32, encode } from '../codecs/encode';
import { storableRange } from '../formats/precision';
import { FLOAT16, FLOAT32, type FloatFormat, roundToFloat, toNumber } from '../numbers/binary-float';
import { parseUnsigned } from '../numbers/parse';
import { isShortDecimal, printDecimal } from '../numbers/print';
import { abs, add, floorLog, multiply, negate, power, type Rational, rational, round } from '../numbers/rational';
import { finite, type Real, sameReal } from '../numbers/real';
import { type Dialect } from './dialects';

const MOST_DIGITS = 17;

/** The decimal nearest `value` among those with the fewest significant digits that `accepts` takes. */
function shortestDecimal(value: Rational, accepts: (candidate: Rational) => boolean): Rational {
  if (value.numerator === 0n || accepts(rational(0))) return rational(0);
  const leading = floorLog(10, abs(value));
  for (let digits = 1; digits <= MOST_DIGITS; digits++) {
    const unit = power(10, leading + 1 - digits);
    const nearest = multiply(rational(round(multiply(value, power(10, digits - 1 - leading)), 'even')), unit);
    // The accepted interval can be lopsided, so a neighbour may pass where the nearest does not.
    const found = [nearest, add(nearest, unit), add(nearest, negate(unit))].find(accepts);
    if (found) return found;
  }
  return finite(roundToFloat(value, FLOAT32)) ?? value;
}

/** The decoded value with the digits that every view shows. A float gets as many as a float32 needs to hold it exactly. */
export function shownDecimal(decoded: Decoded): Real {
  const { value, type } = decoded;
  if (typeof value === 'string' || value.numerator === 0n) return value;
  if (type.kind === 'float' && !isShortDecimal(value, 12)) return shortestForFloat(value);
  const size = parseUnsigned(printDigits(decoded).replace(/^-/, '')) ?? abs(value);
  return value.numerator < 0n ? negate(size) : size;
}

/** The shortest decimal that encodes back to `code`. The second code for -1 gives -1. */
export function shortestForCode(code: number, type: ChannelType, convention: Convention): Real {
  const decoded = decode(code, type, convention);
  const { value } = decoded;
  // A whole number keeps all its digits: -32770 encodes to the half -32768, but is not what a shader reads.
  if (typeof value === 'string' || (value.denominator === 1n && isShortDecimal(value, 16))) return value;
  const [lowest] = storableRange(type, convention);
  // Nothing encodes to Direct3D 9's lowest code.
  if (toNumber(value) < lowest) return shownDecimal(decoded);
  return shortestDecimal(value, (candidate) => {
    const encoding = encode(asFloat32(candidate), type, convention);
    // A value on a tie, or one rounding away from it, would come back differently on some GPUs.
    return encoding.code === code && !encoding.tie && !encoding.clamped && !encoding.productCodes?.length;
  });
}

/** The shortest decimal with the same float32, or the same half for a half literal. */
export function shortestForFloat(value: Rational, isHalf = false): Rational {
  const format: FloatFormat = isHalf ? FLOAT16 : FLOAT32;
  const target = roundToFloat(value, format);
  return shortestDecimal(value, (candidate) => sameReal(roundToFloat(candidate, format), target));
}

/** A floating-point literal that is valid in the dialect. Undefined for NaN and infinity where it has no name for them. */
export function writeFloat(value: Real, dialect: Dialect | undefined, suffix?: string): string | undefined {
  const isScript = !dialect || dialect.family === 'script';
  if (typeof value === 'string' && value !== '-0') return isScript ? value : undefined;
  const digits = printDecimal(value, MOST_DIGITS);
  if (isScript) return digits;
  return `${/[.e]/.test(digits) ? digits : `${digits}.0`}${suffix ?? (dialect.family === 'native' && !dialect.adaptsLiterals ? 'f' : '')}`;
}
