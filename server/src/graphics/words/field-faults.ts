// What can be wrong with the fields that are read from a word.

import { words } from '@shared/collections';
import { aggregateOf } from '../../semantics/aggregates';
import { constantOf } from '../../semantics/constants';
import { originsOf } from '../../semantics/definitions';
import { factsOf } from '../../semantics/facts';
import { type Arrival, follow, undergoes } from '../../semantics/flow';
import { operationOf } from '../../semantics/operations';
import { beside } from '../../semantics/site';
import { type Node } from '../../syntax/tree';
import { descendants } from '../../syntax/walk';
import { isNamedLike } from '../context';
import { isGivenToSampling } from '../evidence';
import { type Scaling } from '../scales';
import { fieldsBeside, haveUsualWidths, type ReadField } from './read-fields';

const OTHER_DATA = words(
  'hash noise rand random jitter dither pos position voxel cell tile grid coord weight weights offset rect uv lut x y z',
);

/** A factor that a power or a function has made may be a shared exponent, as in RGBE. */
function scalesByPower({ site, previous }: Arrival): boolean {
  const factors = operationOf(site.node)?.operands.filter((operand) => operand !== previous?.site.node) ?? [];
  const origins = factors.flatMap((factor) => originsOf(beside(site, factor, [])));
  const mayBePower = (node: Node): boolean => {
    const operator = operationOf(node)?.operator;
    return operator ? ['exp2', 'pow', '**', '<<'].includes(operator) : node.kind === 'call' && !aggregateOf(node);
  };
  return origins.some(
    (origin) => origin.node !== site.node && !constantOf(origin) && [...descendants(origin.node)].some(mayBePower),
  );
}

/** An offset makes a texel's centre or a position, unless it is the one that centres a direction. An angle wraps at 256. */
function makesOtherData(arrival: Arrival): boolean {
  const { site, steps, previous } = arrival;
  // A value that is scaled again is known best by where it ends.
  if (steps.some(({ kind }) => kind === 'scale') && isNamedLike(site, OTHER_DATA)) return true;
  return steps.slice(previous?.steps.length).some(({ kind, amount }) => {
    if (kind === 'bias') return amount !== -1 && amount !== -0.5;
    return kind === 'scale' ? scalesByPower(arrival) : ['sin', 'cos'].includes(operationOf(site.node)?.operator ?? '');
  });
}

export function isReworked({ site }: Scaling): boolean {
  return undergoes(site, ({ kind }) => kind === 'bias' || kind === 'scale');
}

/** Fields that are divided by a power of two may also be a lookup's coordinates, fixed point, or the mantissas of RGBE. */
export function mayBeOtherData({ site }: Scaling): boolean {
  return (
    follow(site, (arrival) => makesOtherData(arrival) || undefined).length > 0 ||
    isGivenToSampling(site) ||
    isNamedLike(site, OTHER_DATA) ||
    factsOf(site).isInteger === true
  );
}

function isRight({ scaling, bits }: ReadField): boolean {
  return scaling?.scale === 2 ** bits - 1;
}

/** One digit but the last is another, or two have changed places. A scale that is one or two less keeps codes in reserve. */
function isSlipFor(right: number, scale: number): boolean {
  const [meant, typed] = [[...String(right)], [...String(scale)]];
  if (meant.length !== typed.length || meant.length < 3) return false;
  const differing = meant.filter((digit, index) => digit !== typed[index]).length;
  return (
    (differing === 1 && meant.at(-1) === typed.at(-1)) ||
    (differing === 2 && meant.toSorted().join() === typed.toSorted().join())
  );
}

/** The fields of a colour or a direction that are not divided by their highest code. Bytes over 256 have a rule of their own. */
export function misscaledFieldsBeside(scaling: Scaling): ReadField[] {
  const fields = fieldsBeside(scaling);
  if (!haveUsualWidths(fields) || factsOf(scaling.site).isInteger) return [];
  const right = fields.filter(isRight);
  const isOneTooMany = ({ scaling: own, bits }: ReadField): boolean => own?.scale === 2 ** bits && bits !== 8;
  if (right.length >= 2) {
    const isSlip = ({ scaling: own, bits }: ReadField): boolean =>
      own !== undefined &&
      (isSlipFor(2 ** bits - 1, own.scale) || right.some((other) => other.scaling?.scale === own.scale));
    return fields.filter((field) => !isRight(field) && (isOneTooMany(field) || isSlip(field)));
  }
  const wrong = fields.filter(isOneTooMany);
  return wrong.length >= 3 && !wrong.some(({ scaling: own }) => own && (mayBeOtherData(own) || isReworked(own)))
    ? wrong
    : [];
}

/** Two fields of a colour that share bits. */
export function overlapBeside(scaling: Scaling): [lower: ReadField, upper: ReadField] | undefined {
  const fields = fieldsBeside(scaling);
  if (!haveUsualWidths(fields) || fields.filter(isRight).length < 2) return undefined;
  const pairs = fields.flatMap((lower, index) =>
    fields.slice(index + 1, index + 2).map((upper): [ReadField, ReadField] => [lower, upper]),
  );
  return pairs.find(([lower, upper]) => lower.shift + lower.bits > upper.shift);
}

export interface Unmasked extends ReadField {
  /** The width that its scale is for. */
  readonly meantBits: number;
}

/** The fields that still hold the one above them when they are scaled. */
export function unmaskedFieldsBeside(scaling: Scaling): Unmasked[] {
  const fields = fieldsBeside(scaling).filter((field) => field.scaling);
  return fields.flatMap((field) => {
    const meantBits = Math.log2((field.scaling?.scale ?? 0) + 1);
    const holdsNext =
      field.bits > meantBits &&
      field.facts.high >= 2 ** (meantBits + 1) - 1 &&
      fields.some(({ shift }) => shift === field.shift + meantBits);
    // `fract` or a remainder may cut it afterwards.
    const isCut =
      holdsNext &&
      field.scaling &&
      undergoes(field.scaling.site, ({ kind }) => kind === 'other' || kind === 'mask' || kind === 'round');
    return holdsNext && meantBits >= 4 && !isCut && !field.facts.isTested ? [{ ...field, meantBits }] : [];
  });
}
