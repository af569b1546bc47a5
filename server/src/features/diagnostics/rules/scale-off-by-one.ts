import {
  dividesByteBy256,
  feedsOnly,
  follow,
  isClamped,
  isFixed,
  isGivenAsColour,
  isGraphicsCode,
  isOnlyColour,
  isReworked,
  mayBeOtherData,
  numberOf,
  operandFacts,
  outcomesOf,
  type Reading,
  type Scaling,
  scalingAt,
  scalingsNear,
  siteOf,
  type Step,
  unpacksBytes,
} from '../../../graphics';
import { type Node } from '../../../syntax/tree';
import { descendants, textOf, ungrouped, withGroups } from '../../../syntax/walk';
import { containerOf, floatLiteral, itemsBeside } from '../edits';
import { type Finding, type Fix, type Offer, type PlacedEdit, replace, type Rule } from '../rule';

export const scaleOffByOne: Rule = {
  name: 'scale-off-by-one',
  scaling: (scaling, reading) => (scaling.direction === 'decode' ? darkenedColour : wrappingEncode)(scaling, reading),
};

function darkensColour(scaling: Scaling): boolean {
  if (!dividesByteBy256(scaling)) return false;
  return (
    isGivenAsColour(scaling.site) ||
    (unpacksBytes(scaling) && !mayBeOtherData(scaling) && isGraphicsCode(scaling.factor))
  );
}

/** The calls and lists that a value is an item of, by itself or through a name. */
function containersOf({ site }: Scaling): Node[] {
  return follow(site, (arrival) => containerOf(arrival.site.node), { copiesOnly: true });
}

/** The other channels of the same colour: its neighbours in one call or list, or else the fields of its word. */
function channelsBeside(scaling: Scaling): Scaling[] {
  const wordOf = (each: Scaling): string | undefined => operandFacts(each)[0]?.field?.word;
  const [word, containers] = [wordOf(scaling), containersOf(scaling)];
  const belongs = (other: Scaling): boolean =>
    containers.length > 0
      ? containersOf(other).some((container) => containers.includes(container))
      : word !== undefined && wordOf(other) === word && containersOf(other).length === 0;
  return scalingsNear(scaling).filter(
    (other) => other.site.node !== scaling.site.node && isFixed(other.factor) && belongs(other) && darkensColour(other),
  );
}

function darkenedColour(scaling: Scaling, reading: Reading): Finding | undefined {
  if (!darkensColour(scaling)) return undefined;
  const isColour = isGivenAsColour(scaling.site);
  const hasOtherUse = (each: Scaling): boolean => isColour && !unpacksBytes(each) && !isOnlyColour(each.site);
  const mend = (): Offer | false => {
    const own = !hasOtherUse(scaling) && rescale(scaling, reading);
    const others = channelsBeside(scaling).filter((other) => !hasOtherUse(other));
    // The scale may be one component of a vector of them.
    const twins = itemsBeside(reading.node).filter(
      (item) => item !== reading.node && textOf(item) === textOf(reading.node),
    );
    const edits = [
      ...others.map((other) => rescaled(other, ungrouped(other.factor))),
      ...twins.map((twin) => rescaled(scaling, twin)),
    ];
    return (
      own && { title: edits.length > 0 ? 'Scale each channel by 255' : own.title, edits: [...own.edits, ...edits] }
    );
  };
  return {
    span: reading.node,
    // With more arithmetic after it, it may be no colour.
    isMinor: !isColour && isReworked(scaling),
    message: 'Dividing by 256: 255 decodes to 0.99609, so white never reaches 1. A unorm8 channel is divided by 255.',
    fixes: () => [mend()],
  };
}

/** The lowest and the highest code of the narrow integer that a step makes by wrapping. */
function limitsOf({ array, type }: Step): [low: number, high: number] | undefined {
  const bits = array ? array.element.bits : !type?.saturates && type?.bits;
  if (!bits || bits > 16 || (array && (isClamped(array) || array.element.kind === 'float'))) return undefined;
  const isSigned = array ? array.element.kind === 'snorm' : type?.scalar === 'int';
  return isSigned ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];
}

function wrappingEncode(scaling: Scaling, reading: Reading): Finding | undefined {
  const { scale } = scaling;
  if (![128, 256, 32768, 65536].includes(scale)) return undefined;
  const isDirect = ({ kind }: Step): boolean => kind === 'round' || kind === 'cast' || kind === 'store';
  const holders = outcomesOf(scaling).flatMap(({ steps, holder }) => (holder && steps.every(isDirect) ? [holder] : []));
  const holder = holders.find((step) => limitsOf(step)?.[1] === scale - 1);
  const reachesOne = operandFacts(scaling).some(
    ({ high, reachesHigh, isTested, isRandom }) => high === 1 && reachesHigh && !isTested && !isRandom,
  );
  if (!holder || !reachesOne || !isGraphicsCode(scaling.factor)) return undefined;
  // In C the result of a float that does not fit is undefined.
  const outcome = holder.array ? `wraps to ${limitsOf(holder)?.[0]} in` : 'does not fit';
  return {
    span: reading.node,
    message: `This value can reach 1, and 1 × ${scale} ${outcome} ${holder.by}. Scale by ${scale - 1}.`,
    fixes: () => [
      feedsOnly(scaling.site, ({ steps }) => steps.some((step) => limitsOf(step)?.[1] === scale - 1), {}) &&
        rescale(scaling, reading),
    ],
  };
}

/** A variable with other uses is left alone. */
function rescale(scaling: Scaling, { node, operands, routes }: Reading): Fix | false {
  const isThisScale = (operand: Reading['operands'][number]): boolean => {
    const other = scalingAt(operand);
    const isAlike = other?.site.node === scaling.site.node || (other !== undefined && darkensColour(other));
    return isAlike && ['*', '/', '*=', '/='].includes(operatorAbove(operand.arrival.site.node));
  };
  if (routes.length > 0 || !operands.every(isThisScale)) return false;
  return { title: `Scale by ${scaling.scale - 1}`, edits: [rescaled(scaling, node)] };
}

/** Keeps the way that the scale is spelled where that is a plain number. */
function rescaled({ scale, isReciprocal }: Scaling, node: Reading['node']): PlacedEdit {
  const digits = [...descendants(node)].filter(
    (part) => part.kind === 'number' && part.text.startsWith(String(scale)) && numberOf(siteOf(part)) === scale,
  );
  const [only, another] = digits;
  if (only && !another) return replace({ ...only, end: only.start + String(scale).length }, String(scale - 1));
  const literal = floatLiteral(scale - 1, node);
  return replace(withGroups(node), isReciprocal ? `(${floatLiteral(1, node)} / ${literal})` : literal);
}

function operatorAbove({ parent }: Reading['node']): string {
  return parent?.kind === 'binary' || parent?.kind === 'assignment' ? parent.operator : '';
}
