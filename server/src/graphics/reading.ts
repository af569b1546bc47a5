// What a constant in the code means: the one analysis behind hovers, inlay hints, snapping and most rules.

import { range, unique } from '@shared/collections';
import { parseLiteral } from '@shared/languages/literal';
import { sameReal } from '@shared/numbers/real';
import { type Subject } from '../semantics/constants';
import { type Arrival, feedsOnly, follow, type Reach } from '../semantics/flow';
import { operationOf } from '../semantics/operations';
import { convertTo, type Scalar } from '../semantics/scalar';
import { ANY, beside, partOf, type Site } from '../semantics/site';
import { type Step } from '../semantics/steps';
import { type Node } from '../syntax/tree';
import { orUnknown } from '../workspace/inquiry';
import { fractionOf } from './conversions';
import { arraySink, attributeSetterSink, toHalfFloatSink } from './sinks/array-sinks';
import { byteColourSink, colourSink, immediateModeSink } from './sinks/colour-sinks';
import { fragmentOutputSink } from './sinks/output-sinks';
import { builtinSink, halfDestination, imageStoreSink, variableSink } from './sinks/shader-sinks';
import { type Destination, type Sink } from './sinks/sink';
import { packedFieldSink } from './sinks/word-sinks';

const SHADER_SINKS: readonly Sink[] = [builtinSink, imageStoreSink, variableSink, packedFieldSink, fragmentOutputSink];
const HOST_SINKS: readonly Sink[] = [
  builtinSink,
  arraySink,
  attributeSetterSink,
  toHalfFloatSink,
  colourSink,
  byteColourSink,
  immediateModeSink,
  packedFieldSink,
];

export function destinationAt(site: Site): Destination | undefined {
  for (const sink of site.node.unit.dialect.family === 'shader' ? SHADER_SINKS : HOST_SINKS) {
    const destination = sink(site);
    if (destination) return destination;
  }
  return undefined;
}

/** A destination, with how the number gets there. */
export interface Route extends Destination {
  readonly throughHalf?: boolean;
  /** Nothing stores it; it is written as a code over its scale. */
  readonly isSpelled?: boolean;
  /** It passes through a name on its way. */
  readonly isIndirect?: boolean | undefined;
  /** Something that we cannot see into may have changed it. */
  readonly isDoubtful?: boolean | undefined;
}

/** A place where arithmetic is done with the number. */
export interface Operand {
  readonly arrival: Arrival;
  readonly scalar: Scalar;
}

export interface Reading extends Subject {
  /** What to mark in the text. */
  readonly node: Node;
  /** Each place that stores it. */
  readonly routes: readonly Route[];
  /** The one that they agree on. */
  readonly route: Route | undefined;
  /** The half type that it is put in on its way. */
  readonly half?: Route | undefined;
  readonly operands: readonly Operand[];
}

function changes({ type, rounding }: Step, scalar: Scalar): boolean {
  if (!rounding) return false;
  const result = type && convertTo(scalar, type);
  return !result || !sameReal(result.value, scalar.value);
}

function halfIn({ steps, site, isDoubtful }: Arrival): Route | undefined {
  const half = steps.map(({ type, by }) => halfDestination(type, by, site.node)).find(Boolean);
  return half && { ...half, isDoubtful };
}

/** HLSL's `0.1h` is a half only where 16-bit types are enabled. */
function suffixHalf(node: Node): Route | undefined {
  const digits = node.kind === 'unary' ? node.operand : node;
  const { dialect } = node.unit;
  const suffix =
    digits.kind === 'number' && dialect.library === 'hlsl' ? parseLiteral(digits.text, dialect)?.suffix : '';
  return suffix?.toLowerCase() === 'h' ? halfDestination({ mayBeHalf: true }, 'h', node) : undefined;
}

interface Reached {
  readonly routes: Route[];
  readonly operands: Operand[];
  half?: Route | undefined;
}

function reachedBy(start: Site, scalar: Scalar, reach: Reach): Reached {
  const reached: Reached = { routes: [], operands: [] };
  const visit = (arrival: Arrival): true | undefined => {
    const { site, steps, isIndirect, isDoubtful } = arrival;
    if (steps.some((step) => changes(step, scalar))) return true;
    const half = halfIn(arrival);
    reached.half ??= half;
    const destination = destinationAt(site);
    if (destination)
      reached.routes.push({
        ...destination,
        throughHalf: half !== undefined && !half.assumption,
        isIndirect,
        isDoubtful,
      });
    const { parent } = site.node;
    const operation = parent && !destination ? operationOf(parent) : undefined;
    if (operation && operation.operator !== 'convert') reached.operands.push({ arrival, scalar });
    return destination && true;
  };
  follow(start, visit, { ...reach, copiesOnly: true, isNumber: true });
  return reached;
}

function describe({ takes, formats, convention, encoder, throughHalf, array }: Route): string {
  return [
    takes,
    formats.map(({ format }) => format.key),
    convention?.label,
    encoder?.name,
    throughHalf,
    array?.name,
  ].join();
}

/** Proof wins over an assumption. Routes that disagree give none. */
function agreed(routes: readonly Route[]): Route | undefined {
  const stored = routes.filter(({ formats, array }) => formats.length > 0 || array);
  const proven = stored.filter(({ assumption }) => !assumption);
  const [first, ...others] = proven.length > 0 ? proven : stored;
  if (!first || others.some((other) => describe(other) !== describe(first))) return undefined;
  const all = [first, ...others].map(({ components }) => components);
  return { ...first, components: all.every((each) => each !== undefined) ? unique(all.flat()) : undefined };
}

/** For a vector, the route's components are those of its own components in turn. */
function acrossLanes(lanes: readonly (Route | undefined)[]): Route | undefined {
  const [first] = lanes;
  if (lanes.length === 1 || !first) return first;
  if (!lanes.every((lane) => lane && describe(lane) === describe(first))) return undefined;
  const components = lanes.map((lane) => lane?.components?.[0]);
  return { ...first, components: components.every((each) => each !== undefined) ? components : undefined };
}

export function unrouted(subject: Subject): Reading {
  const { node } = subject.site;
  return {
    ...subject,
    node: node.kind === 'declaration' ? node.name : node,
    routes: [],
    route: undefined,
    operands: [],
  };
}

/** Where following it takes too long, it has no route. */
export function readingOf(subject: Subject, reach: Reach = {}): Reading {
  const { site, constant } = subject;
  const starts = constant.length > 1 ? range(constant.length).map((lane) => partOf(site, lane)) : [site];
  const lanes =
    orUnknown(() => starts.map((start, lane) => reachedBy(start, constant[lane] ?? constant[0], reach))) ?? [];
  const routes = lanes.flatMap((lane) => lane.routes);
  const stored = acrossLanes(lanes.map((lane) => agreed(lane.routes)));
  return {
    ...unrouted(subject),
    routes: constant.length > 1 ? [stored ?? []].flat() : routes,
    route: stored ?? orUnknown(() => fractionOf(subject)),
    half: lanes.find(({ half }) => half)?.half ?? suffixHalf(site.node),
    operands: lanes.flatMap(({ operands }) => operands),
  };
}

/** Whether the constant goes nowhere but to places like this one, so that another number in its place changes nothing else. */
export function goesOnlyTo({ site, constant }: Subject, route: Route): boolean {
  const isAlike = (arrival: Arrival): boolean => {
    const destination = route.isLanguageHalf ? halfIn(arrival) : undefined;
    const own = destination ?? destinationAt(arrival.site);
    return own !== undefined && describe({ ...own, throughHalf: route.throughHalf }) === describe(route);
  };
  const starts = constant.length > 1 ? range(constant.length).map((lane) => partOf(site, lane)) : [site];
  // A fix may mend the whole list, so the other items count too.
  const { parent } = site.node;
  const isTaken = (arrival: Arrival): boolean => {
    const { site: reached } = arrival;
    const first = beside(
      reached,
      reached.node,
      reached.path.map((key) => (key === ANY ? 0 : key)),
    );
    return (destinationAt(first) ?? halfIn(arrival)) !== undefined;
  };
  const isListTaken = parent?.kind !== 'list' || feedsOnly(beside(site, parent, [ANY]), isTaken);
  return isListTaken && starts.every((start) => feedsOnly(start, isAlike));
}
