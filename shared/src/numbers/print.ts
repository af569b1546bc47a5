import { abs, floorLog, multiply, power, type Rational, round } from './rational';
import { type Real } from './real';

export function printHex(code: number | bigint, bits: number): string {
  const digits = BigInt.asUintN(bits, BigInt(code)).toString(16).toUpperCase();
  return `0x${digits.padStart(Math.ceil(bits / 4), '0')}`;
}

export function printBytes(bytes: Uint8Array, separator = ' '): string {
  return Array.from(bytes, (byte) => printHex(byte, 8).slice(2)).join(separator);
}

export function printFraction(value: Real): string {
  if (typeof value === 'string') return value;
  return value.denominator === 1n ? `${value.numerator}` : `${value.numerator}/${value.denominator}`;
}

/** `places` digits after the point. Zeros are dropped only where the result is then exact. */
function printFixed(value: Rational, places: number): string {
  const scaled = multiply(abs(value), power(10, places));
  const digits = `${round(scaled, 'away')}`.padStart(places + 1, '0');
  const point = digits.length - places;
  const tail = scaled.denominator === 1n ? digits.slice(point).replace(/0+$/, '') : digits.slice(point);
  return `${value.numerator < 0n ? '-' : ''}${digits.slice(0, point)}${tail ? '.' : ''}${tail}`;
}

function scientificParts(value: Rational, digits: number): { mantissa: Rational; exponent: number } {
  const exponent = floorLog(10, abs(value));
  const carries = round(multiply(abs(value), power(10, digits - 1 - exponent)), 'away') === 10n ** BigInt(digits);
  const shown = carries ? exponent + 1 : exponent;
  return { mantissa: multiply(value, power(10, -shown)), exponent: shown };
}

/** At least `digits` significant digits, with an exponent for very small and very large values. */
export function printDecimal(value: Real, digits = 6): string {
  if (typeof value === 'string') return value;
  if (value.numerator === 0n) return '0';
  const { mantissa, exponent } = scientificParts(value, digits);
  if (exponent < -4 || exponent > 15) return `${printFixed(mantissa, digits - 1)}e${exponent}`;
  return printFixed(value, Math.max(digits - 1 - exponent, value.denominator === 1n ? 0 : 1));
}

/** Whether `printDecimal` shows the value in full. */
export function isShortDecimal(value: Real, digits = 6): boolean {
  return printDecimal(value, digits) === printDecimal(value, digits + 30);
}

/** A decimal or a fraction that can be typed back to the same value. */
export function printTyped(value: Real): string {
  const fraction = printFraction(value);
  return isShortDecimal(value, 17) || fraction.length > 24 ? printDecimal(value, 17) : fraction;
}

/** A signed error such as `+9.80e-4`. */
export function printError(error: Real | undefined): string {
  if (error === undefined) return 'n/a';
  if (typeof error === 'string') return error;
  if (error.numerator === 0n) return '0';
  const { mantissa, exponent } = scientificParts(error, 3);
  const [whole, tail = ''] = printFixed(mantissa, 2).split('.');
  return `${error.numerator > 0n ? '+' : ''}${whole}.${tail.padEnd(2, '0')}e${exponent}`;
}

/** A measured double, such as a statistic, to a few digits. */
export function printNumber(value: number, digits = 6): string {
  if (Object.is(value, -0)) return '-0';
  if (!Number.isFinite(value) || Number.isSafeInteger(value)) return String(value);
  const short = Number(value.toPrecision(digits));
  return Math.abs(short) < 1e-3 ? short.toExponential() : String(short);
}

/** JSON has no words for NaN and the infinities. */
export function jsonNumber(value: number): number | string {
  return Number.isFinite(value) ? value : String(value);
}

const SIZE_UNITS = ['KiB', 'MiB', 'GiB', 'TiB'];

export function printSize(bytes: number): string {
  const unit = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), SIZE_UNITS.length);
  if (unit === 0) return printCount(bytes, 'byte');
  return `${Number((bytes / 1024 ** unit).toFixed(2))} ${SIZE_UNITS[unit - 1]}`;
}

export function printCount(count: number, noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${count === 1 ? '' : 's'}`;
}

export function printList(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}
