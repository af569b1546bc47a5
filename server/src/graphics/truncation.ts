// A scaled value that an integer array's store cuts short.

import { type ArrayInfo } from '../semantics/arrays';
import { asArgument, calledName } from '../semantics/calls';
import { definitionsOf, originOf } from '../semantics/definitions';
import { factsOf } from '../semantics/facts';
import { type Arrival, feedsOnly, follow, undergoes } from '../semantics/flow';
import { isWhole } from '../semantics/knowledge';
import { operationOf } from '../semantics/operations';
import { beside, type Site } from '../semantics/site';
import { type Node } from '../syntax/tree';
import { covers, isScript, textOf, ungrouped, withGroups } from '../syntax/walk';
import { nodesNear } from './evidence';
import { storeAt } from './handover';
import { type Outcome, type Scaling, scalingOf } from './scales';

/** The array whose store is the first thing to cut the value short. An explicit cast or `floor` is the author's choice. */
export function truncatingArray({ rounder, rounding, bias }: Outcome): ArrayInfo | undefined {
  if (!rounder || rounding !== 'truncate' || bias !== 0) return undefined;
  const { node } = rounder.site;
  const isStoreInC = node.kind === 'assignment' && node.unit.dialect.library === 'c';
  return rounder.array ?? (isStoreInC ? storeAt(beside(rounder.site, node.value))?.array : undefined);
}

/** The value whose fraction this is, in `x % 1`, `fract(x)` and `x - y`. */
function wholeBehind(site: Site): Site | undefined {
  const { operator, operands: [first] = [] } = operationOf(site.node) ?? {};
  return first && (operator === '%' || operator === 'fract' || operator === '-') ? beside(site, first) : undefined;
}

/** Whether the operation that a value has reached gives what lies below its whole part. */
function takesRemainder({ site, previous, steps }: Arrival): boolean {
  const isKept = (kinds: readonly string[]): boolean =>
    previous?.steps.every(({ kind }) => kinds.includes(kind)) ?? false;
  const { call, index } = asArgument(site) ?? {};
  if (call && index === 0 && /^(fmod|modf)f?$/.test(calledName(call)))
    return steps.every(({ kind }) => kind === 'cast');
  const { operator, operands: [first, other] = [] } = operationOf(site.node) ?? {};
  if (first !== previous?.site.node) return false;
  // The next digit is the value scaled once more, less the digits above.
  const isScaledAgain = previous?.steps.some(({ kind }) => kind === 'scale') ?? false;
  if (operator === '%' || operator === 'fract' || (operator === '&' && isScaledAgain))
    return isKept(['cast', 'clamp', 'scale']);
  const taken = operator === '-' && other ? factsOf(beside(site, other)) : undefined;
  return taken !== undefined && isWhole(taken) && !taken.constant && isKept(['cast', 'clamp']);
}

function isRemainderTaken({ site }: Scaling): boolean {
  // A store has dropped the remainder, and an array may go far.
  const answer = (arrival: Arrival): boolean | undefined =>
    takesRemainder(arrival) || (storeAt(arrival.site) ? false : undefined);
  return follow(site, answer).includes(true);
}

/** Whether what the store drops is kept, as the next digit or as an error that is carried; or whether this is such a digit. */
export function keepsRemainder(scaling: Scaling): boolean {
  const { site, operand } = scaling;
  const repeats = nodesNear(site.node)
    .filter(
      (node) => node.kind === 'binary' && [node.left, node.right].some((side) => textOf(side) === textOf(operand.node)),
    )
    .flatMap((node) => scalingOf(beside(site, node, [])) ?? []);
  if ([scaling, ...repeats].some((each) => each.scale === scaling.scale && isRemainderTaken(each))) return true;
  const origin = originOf(operand);
  const whole = origin && wholeBehind(origin);
  const above = whole && originOf(whole);
  return above !== undefined && scalingOf(above)?.scale === scaling.scale;
}

function isOnlyValueOf(site: Site): boolean {
  return definitionsOf(site)?.length === 1 && originOf(site) !== undefined;
}

/** The last expression on the way that holds the value alone: the product itself, or the name or call that brings it. */
function lastBringer(arrival: Arrival): Site | undefined {
  let place = arrival;
  for (; place.previous; place = place.previous) {
    const { node } = place.previous.site;
    if (node.kind === 'declaration' || node.kind === 'return' || node.parent !== place.site.node) break;
  }
  return place.site.path.length === 0 && (!place.previous || isOnlyValueOf(place.site)) ? place.site : undefined;
}

/** A script's assignment passes on the value that it was given, not the one that it stored. */
function isPassedOn(value: Site, array: ArrayInfo): boolean {
  const { parent } = withGroups(value.node);
  if (parent?.kind !== 'assignment') return false;
  if (storeAt(beside(value, parent.value))?.array.name !== array.name) return true;
  const { parent: user } = withGroups(parent);
  if (user?.kind === 'assignment') return isPassedOn(beside(value, parent), array);
  return user !== undefined && isScript(user) && !(user.kind === 'binary' && user.operator === ',');
}

/** The expressions to round so that these stores change and nothing else does. Undefined where there are none such. */
export function placesToRound({ site }: Scaling, array: ArrayInfo): Node[] | undefined {
  const isStore = ({ site: reached, steps }: Arrival): boolean =>
    (storeAt(reached) ?? steps.at(-1))?.array?.name === array.name;
  const stores = follow(site, (arrival) => (isStore(arrival) ? arrival : undefined)).filter(({ steps }) =>
    steps.every(({ kind, rounding }) => kind === 'clamp' || kind === 'cast' || rounding === undefined),
  );
  const isWithin = ({ site: stored }: Arrival): boolean =>
    stored.node.unit === site.node.unit && covers(stored.node, site.node.start);
  const isShared = ({ site: stored }: Arrival): boolean =>
    ungrouped(stored.node).kind === 'assignment' || isPassedOn(stored, array);
  if (stores.some(isShared)) return undefined;
  const isPlain = !undergoes(site, ({ kind }) => kind === 'test');
  if (isPlain && stores.every(isWithin) && feedsOnly(site, isStore, {})) return [site.node];
  // Inside a helper, the same expression holds its other callers' values too.
  const places = stores.map((store) =>
    store.site.frame && store.site.frame !== site.frame ? undefined : lastBringer(store),
  );
  const areUnchanged = stores.every(({ steps }) => steps.every(({ kind }) => kind === 'clamp' || kind === 'cast'));
  const nodes = places.flatMap((place) => place?.node ?? []);
  return areUnchanged && nodes.length === places.length && !nodes.includes(site.node) ? [...new Set(nodes)] : undefined;
}
