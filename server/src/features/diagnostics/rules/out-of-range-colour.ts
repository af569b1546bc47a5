// The part of out-of-range that finds a colour from 0 to 255 where 0 to 1 is expected.

import { printNumber } from '@shared/numbers/print';
import {
  type Colour,
  type Facts,
  factsOf,
  isByte,
  isColourAdjusted,
  isOnlyColour,
  isSteeredByCaller,
  type Site,
  spellingOf,
} from '../../../graphics';
import { isLiteral } from '../../../syntax/walk';
import { containerOf, divideBy255 } from '../edits';
import { type Finding } from '../rule';

/** Small values above 1 are high-dynamic-range colours. */
export const BRIGHTEST_PLAUSIBLE = 32;
const BRIGHTEST_EMISSIVE = 101;

export function isByteValue(value: number | undefined): value is number {
  return value !== undefined && Number.isInteger(value) && value >= 0 && value <= 255;
}

/** From here on, the brightest channel is likelier a byte than an intensity. */
function dimmestByteOf({ convention, isLight }: Colour): number {
  if (isLight) return 255;
  return convention === undefined ? BRIGHTEST_EMISSIVE : BRIGHTEST_PLAUSIBLE;
}

/** The channel that shows best that these are bytes. Undefined where they may be meant as they are. */
function byteAmong(facts: readonly Facts[], spelled: readonly Site[], colour: Colour): number | undefined {
  const values = facts.map(({ constant }) => constant?.machine);
  const rgb = values.slice(0, 3);
  if (facts.slice(0, 3).every(isByte)) return 255;
  if (!rgb.every(isByteValue)) return undefined;
  const brightest = Math.max(...rgb);
  // One round value in every channel clears a float target to a far depth or a bright white.
  const isNamed = !spelled.every(({ node }) => isLiteral(node));
  const isUniform = brightest % 10 === 0 && rgb.every((value) => value === brightest || (value === 0 && isNamed));
  if (values[3] === 255) return 255;
  return brightest >= dimmestByteOf(colour) && !isUniform ? brightest : undefined;
}

/** A channel that is neither a constant nor a byte is left as it is. */
function highestOf(facts: Facts): number {
  return facts.constant?.machine ?? (isByte(facts) ? 255 : 0);
}

export function byteColour(colour: Colour): Finding | undefined {
  const { site, source, channels, convention, takesFractions } = colour;
  if (!takesFractions || channels.length < 3) return undefined;
  const facts = channels.map(factsOf);
  if (facts.some(({ isAssumed, isTested }) => isAssumed && (isTested === true || isSteeredByCaller(site.node))))
    return undefined;
  const spelled = channels.map(spellingOf);
  const example = byteAmong(facts, spelled, colour);
  if (example === undefined || (convention === undefined && isColourAdjusted(site))) return undefined;
  const nodes = spelled.map(({ node }) => node);
  const [first = site.node] = nodes;
  const together = nodes.filter((node) => node === first || (containerOf(node) ?? node) === containerOf(first));
  const highest = facts.map(highestOf);
  const isPlain = spelled.every(
    ({ node, path }, index) => (highest[index] ?? 0) <= 1 || (together.includes(node) && path.length === 0),
  );
  return {
    span: {
      ...first,
      start: Math.min(...together.map(({ start }) => start)),
      end: Math.max(...together.map(({ end }) => end)),
    },
    message: `${source} takes 0 to 1, not 0 to 255: in a normalized target ${example} is clamped to 1. ${example}/255 is ${printNumber(example / 255, 5)}.`,
    fixes: () => [
      isPlain &&
        spelled.every((each, index) => (highest[index] ?? 0) <= 1 || isOnlyColour(each)) &&
        divideBy255(nodes, highest),
    ],
  };
}
