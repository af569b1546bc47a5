// What the code around a value shows it to be.

import { words } from '@shared/collections';
import { parseFormat } from '@shared/formats/catalogue';
import { LIMITS } from '@shared/limits';
import { accessOf } from '../semantics/access';
import { asArgument, calledName, frameOf, receiverOf } from '../semantics/calls';
import { constantOf } from '../semantics/constants';
import { variableOf } from '../semantics/names';
import { definitionsOf, originsOf } from '../semantics/definitions';
import { factsOf, lanesOf } from '../semantics/facts';
import { type Arrival, feedsOnly, follow } from '../semantics/flow';
import { type Facts, unsignedBitsOf } from '../semantics/knowledge';
import { operationOf } from '../semantics/operations';
import { beside, isCall, type Site, siteOf, wholeOf } from '../semantics/site';
import { partsOfName, statementsIn } from '../syntax/search';
import { type Node } from '../syntax/tree';
import { callTo, descendants, enclosing, isScript } from '../syntax/walk';
import { deeper, spend } from '../workspace/inquiry';
import { builtinOf } from './apis/builtins';
import { channelAt } from './colours';
import { type Reading, readingOf } from './reading';
import { isSamplingCall } from './samples';
import { operandFacts, type Scaling, scalingOf } from './scales';

const ARITHMETIC_METHODS = words('map add sub mul multiply div divide scale');

/** Whether a method such as `subScalar` or `map` is called on the value, or on an object that a library wraps it in. */
export function isAdjustedByMethod(start: Site): boolean {
  const adjusts = ({ site }: Arrival): true | undefined => {
    const { parent } = site.node;
    if (parent?.kind === 'member' && callTo(parent))
      return ARITHMETIC_METHODS.includes(partsOfName(parent.property.name)[0] ?? '') || undefined;
    const call = isScript(site.node) && parent && !operationOf(parent) ? asArgument(site)?.call : undefined;
    return (
      (call && !frameOf(call) && call.node.start < start.node.start && deeper(() => isAdjustedByMethod(call))) ||
      undefined
    );
  };
  return follow(start, adjusts).length > 0;
}

/** The same for the colour that a call makes or sets. Outside scripts, an operator may scale it too. */
export function isColourAdjusted(call: Site): boolean {
  const receiver = isCall(call) && calledName(call) === 'setRGB' ? receiverOf(call) : undefined;
  const isScaled = follow(call, ({ steps }) => steps.some(({ kind }) => kind === 'scale') || undefined).length > 0;
  return isScaled || [call, ...(receiver ? originsOf(receiver) : [])].some(isAdjustedByMethod);
}

/** Whether every use of the value is as a channel of a colour. */
export function isOnlyColour(site: Site): boolean {
  return feedsOnly(site, (arrival) => channelAt(arrival.site) !== undefined);
}

export function isGivenAsColour(site: Site): boolean {
  return (
    follow(site, (arrival) => channelAt(arrival.site)?.colour.takesFractions || undefined, { copiesOnly: true })
      .length > 0
  );
}

export function isGivenToSampling(start: Site): boolean {
  const isCoordinate = ({ site }: Arrival): true | undefined => {
    const call = asArgument(site)?.call;
    return (call && isSamplingCall(call)) || undefined;
  };
  return follow(start, isCoordinate).length > 0;
}

export function isByte(facts: Facts): boolean {
  const { source } = facts;
  const builtin = source && isCall(source) ? builtinOf(source.node.callee) : undefined;
  const isUnpacked = builtin?.direction === 'unpack' && parseFormat(builtin.format).format.key === 'R8G8B8A8 uint';
  return isUnpacked || unsignedBitsOf(facts) === 8;
}

export function dividesByteBy256(scaling: Scaling): boolean {
  const { direction, scale, site } = scaling;
  return direction === 'decode' && scale === 256 && operandFacts(scaling).every(isByte) && !factsOf(site).isInteger;
}

/** How far from a scaling its siblings are looked for. */
const NEARBY_CHARACTERS = 600;

/** The nodes near this one in the same function, itself among them. */
export function nodesNear(centre: Node): Node[] {
  // One operand of a very long sum lies near all of it.
  spend((centre.end - centre.start) / 4);
  const [start, end] = [centre.start - NEARBY_CHARACTERS, centre.end + NEARBY_CHARACTERS];
  const home = enclosing(centre, 'function');
  const isNear = (node: Node): boolean => node.end > start && node.start < end;
  return statementsIn(centre.unit, { start, end })
    .filter(
      (root) => enclosing(root, 'function') === home && !root.unit.preprocessor?.isExclusive(root.start, centre.start),
    )
    .flatMap((root) => [...descendants(root, isNear)].filter(isNear));
}

export function scalingsNear({ site }: Scaling): Scaling[] {
  return nodesNear(site.node).flatMap((node) => scalingOf(beside(site, node, [])) ?? []);
}

/** Whether three or more bytes of one word, or a vector of bytes, are scaled alike: that is how a colour is unpacked. */
export function unpacksBytes(scaling: Scaling): boolean {
  const lanes = lanesOf(wholeOf(scaling.operand)).map(factsOf);
  if (!lanes.every(isByte)) return false;
  const word = lanes[0]?.field?.word;
  if (lanes.length >= 3 && lanes.every(({ field }) => !field)) return true;
  // A channel that has been mended already still shows that this is a colour.
  const siblings = scalingsNear(scaling).filter(
    ({ direction, scale }) => direction === 'decode' && (scale === 255 || scale === 256),
  );
  const fields = [...lanes, ...siblings.flatMap(operandFacts)].filter(isByte).map(({ field }) => field);
  const shifts = fields.flatMap((field) =>
    field && field.word === word && (field.shift ?? 1) % 8 === 0 ? [field.shift] : [],
  );
  return new Set(shifts).size >= 3;
}

export function isHandedOn(object: Site): boolean {
  return follow(object, ({ site }) => asArgument(site), { copiesOnly: true }).length > 0;
}

/** Whether a named constant is also shifted or divided, as `SIZE` is in `bytes[0] = SIZE; bytes[1] = SIZE >> 8`. */
export function isSplitIntoBytes({ node, operands }: Reading): boolean {
  const splits = (parent: Node | undefined): boolean =>
    ['>>', '>>>', '/'].includes((parent && operationOf(parent)?.operator) ?? '');
  const variable = variableOf(node);
  const named = variable && constantOf(siteOf(variable));
  const others = variable && named ? readingOf({ site: siteOf(variable), constant: named }).operands : [];
  return (
    (node.kind === 'binary' && node.operator.startsWith('>>')) ||
    [...operands, ...others].some(({ arrival }) => splits(arrival.site.node.parent))
  );
}

function isPassedOn({ node, frame }: Site): boolean {
  const variable = node.kind === 'declaration' ? node : accessOf(node)?.variable;
  return frame !== undefined || node.kind === 'list' || node.kind === 'group' || variable?.role === 'parameter';
}

/** Where the asked file writes a channel down: past the parameters of helpers, and into a list that is written in place. */
export function spellingOf(channel: Site): Site {
  let site = channel;
  for (let steps = 0; steps < LIMITS.flowSteps && isPassedOn(site); steps++) {
    const [only, another] = definitionsOf(site) ?? [];
    if (!only || another) break;
    site = only.site;
  }
  return site;
}
