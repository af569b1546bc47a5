// Flow, outward: what happens to a value.

import { range } from '@shared/collections';
import { LIMITS } from '@shared/limits';
import { type Call, type Declaration, type Node } from '../syntax/tree';
import { functionAround, isScript } from '../syntax/walk';
import { spend } from '../workspace/inquiry';
import { type Pointer, pointerOf, type Selection, selectionOf } from './access';
import { aggregateOf, isOverridden, pathsOfItem } from './aggregates';
import { type ArrayInfo, arrayMappedBy, isClamped, isIntegerArray, storeOf } from './arrays';
import { asArgument, calledName, frameOf } from './calls';
import { frozenBy } from './definitions';
import { isGuarded } from './guards';
import { isTornApart } from './macros';
import { isExported } from './names';
import { operationOf } from './operations';
import { ROWS } from './rows';
import { ANY, beside, type Key, mayMatch, type Site, siteOf } from './site';
import { conversionTo, type Step, stepsOf } from './steps';
import { returnTypeAround, type Type, typeAt, typeOf, typeWritten } from './types';
import { callsFor, isUpdate, usesOfStored } from './uses';

/** A place that the value reaches. The site's path says which part of that expression the value is. */
export interface Arrival {
  readonly site: Site;
  readonly steps: readonly Step[];
  readonly previous?: Arrival;
  /** It has passed through a name. */
  readonly isIndirect?: boolean;
  readonly isDoubtful?: boolean;
}

/** One hop. */
interface Move {
  readonly site: Site;
  readonly steps?: readonly Step[];
  readonly isIndirect?: boolean;
  readonly isDoubtful?: boolean | undefined;
}

export interface Reach {
  /** Follows the value only for as long as it stays the same number. Conversions are still steps. */
  readonly copiesOnly?: boolean;
  /** It is the number itself that matters, so a counter or a sum that merely starts from it is not followed. */
  readonly isNumber?: boolean;
  /** A value that a condition has looked at becomes doubtful. */
  readonly heedsGuards?: boolean;
  /** Whether to go on from a variable or a constant to its uses. */
  readonly entersName?: (declaration: Site<Declaration>) => boolean;
}

function into(site: Site, type: Type | undefined): Move {
  const part = isScript(site.node) ? undefined : typeAt(type, site.path);
  return { site, steps: part?.kind === 'number' ? [conversionTo(part, site)] : [] };
}

function selectedPaths({ object, keys, lanes }: Selection, path: readonly Key[]): (readonly Key[])[] {
  // With no path we follow a whole vector, or a scalar that stands for each of its components.
  const isVector = lanes !== undefined || typeOf(object)?.kind === 'number';
  if (path.length === 0) return isVector ? [[]] : [];
  if (!keys.every((key, index) => mayMatch(key, path[index]))) return [];
  const rest = path.slice(keys.length);
  if (!lanes || rest.length === 0) return [rest];
  const chosen = range(lanes.length).filter((index) => mayMatch(lanes[index], rest[0]));
  return chosen.map((index) => (lanes.length === 1 ? [] : [index]));
}

function pointedPath({ isAddress, isMoved }: Pointer, path: readonly Key[]): readonly Key[] {
  if (isAddress) return [0, ...path];
  return isMoved && path.length > 0 ? [ANY, ...path.slice(1)] : path;
}

/** The call of `map` or `from` whose elements a callback gives. */
function mappedBy(callback: Site): Site<Call> | undefined {
  const { call, index } = asArgument(callback) ?? {};
  const name = call?.node.callee.kind === 'member' ? calledName(call) : undefined;
  return (name === 'map' && index === 0) || (name === 'from' && index === 1) ? call : undefined;
}

/** A typed array's `map` and `from` store each result. */
function storedBy(call: Site<Call>, result: Site): Move | undefined {
  const array = result.path.length === 0 ? arrayMappedBy(call) : undefined;
  return array && moveInto(array, beside(call, call.node, [ANY]));
}

function moveInto(array: ArrayInfo, result: Site): Move {
  const integer = isClamped(array) ? 'round' : 'truncate';
  const rounding = isIntegerArray(array) ? integer : undefined;
  return { site: result, steps: [{ kind: 'store', site: result, by: array.name, array, rounding }] };
}

function returned(site: Site): Move[] {
  const callee = functionAround(site.node);
  const mapped = callee && isScript(callee) ? mappedBy(beside(site, callee, [])) : undefined;
  if (mapped) return [storedBy(mapped, site) ?? { site: beside(mapped, mapped.node, [ANY, ...site.path]) }];
  const calls = callee ? callsFor(callee, site.frame) : [];
  return calls.map((call) => ({ site: beside(call, call.node, site.path), isIndirect: true }));
}

function passed(site: Site): Move[] {
  const { call, index, path } = asArgument(site) ?? {};
  if (call && frozenBy(call.node) === site.node) return [{ site: beside(site, call.node) }];
  const frame = call && index !== undefined ? frameOf(call) : undefined;
  const parameter = frame?.callee.parameters[index ?? -1];
  return parameter
    ? [{ ...into(siteOf(parameter, frame, path), parameter.type && typeWritten(parameter.type)), isIndirect: true }]
    : [];
}

function storedInArray(site: Site): Move[] | undefined {
  const store = isScript(site.node) ? storeOf(site) : undefined;
  if (!store) return undefined;
  const { array, index = ANY, at } = store;
  return [moveInto(array, at === array.creation ? beside(at, at.node, [index]) : at)];
}

function throughExpression(site: Site, parent: Node, { copiesOnly }: Reach): Move[] {
  const { node, path } = site;
  const to = (paths: readonly (readonly Key[])[]): Site[] => paths.map((each) => beside(site, parent, each));
  // In `&a[i]` and `a.subarray(i)` the array lies two levels down.
  const view = [parent, parent.parent].find((each) => each && pointerOf(each)?.target === node);
  const pointer = view && pointerOf(view);
  if (pointer) return [{ site: beside(site, view, pointedPath(pointer, path)) }];
  const selection = selectionOf(parent);
  if (selection)
    return selection.object === node ? to(selectedPaths(selection, path)).map((each) => ({ site: each })) : [];
  const operation = operationOf(parent);
  if (operation) {
    const position = operation.operands.indexOf(node);
    const isCopy = operation.operator === 'convert' || ROWS[operation.operator].step === 'same';
    const result = beside(site, parent);
    return position >= 0 && (isCopy || !copiesOnly)
      ? [{ site: result, steps: stepsOf(operation, position, result) }]
      : [];
  }
  const aggregate =
    parent.kind === 'call' && (parent.callee === node || node.kind === 'type') ? undefined : aggregateOf(parent);
  if (!aggregate) return storedInArray(site) ?? passed(site);
  const paths = isOverridden(aggregate, node, path[0]) ? [] : pathsOfItem(aggregate, node, path);
  return to(paths).map((each) =>
    parent.kind === 'call' || node.unit.dialect.family === 'shader' ? into(each, aggregate.type) : { site: each },
  );
}

function upward(site: Site, reach: Reach): Move[] {
  const { node } = site;
  const { parent } = node;
  if (node.kind === 'return') return returned(site);
  if (!parent || node.kind === 'declaration' || isTornApart(site)) return [];
  const next = beside(site, parent);
  const isTested = parent.kind === 'test' || (parent.kind === 'conditional' && parent.condition === node);
  if (isTested) return reach.copiesOnly ? [] : [{ site: next, steps: [{ kind: 'test', site: next, by: 'if' }] }];
  switch (parent.kind) {
    case 'group':
    case 'conditional':
    case 'property':
    case 'spread':
      return [{ site: next }];
    case 'return':
      return [into(next, returnTypeAround(parent))];
    case 'declaration':
      return parent.initializer === node ? [into(next, parent.type && typeWritten(parent.type))] : [];
    case 'assignment':
      if (operationOf(parent)) break;
      if (parent.value !== node || !['=', '||=', '??='].includes(parent.operator)) return [];
      return storedInArray(site) ?? [into(next, isScript(node) ? undefined : typeOf(parent.target))];
    case 'binary':
      if (isScript(node) && (parent.operator === '||' || parent.operator === '??')) return [{ site: next }];
      break;
    case 'cast':
      if (node.kind === 'list') return [{ site: next }];
  }
  return throughExpression(site, parent, reach);
}

function isDeclaration(site: Site): site is Site<Declaration> {
  return site.node.kind === 'declaration';
}

function movesFrom({ site, steps }: Arrival, reach: Reach): Move[] {
  const { node } = site;
  if (steps.at(-1)?.kind === 'test') return [];
  if (isDeclaration(site) && reach.entersName?.(site) === false) return [];
  const isWrite = isDeclaration(site) || node.kind === 'assignment' || isUpdate(node);
  const uses = isWrite ? usesOfStored(site).filter(({ isStart }) => !(isStart && reach.isNumber)) : [];
  const moves = uses.map(({ site: use, isDoubtful }) => ({
    site: use,
    isIndirect: true,
    isDoubtful: isDoubtful === true || (reach.heedsGuards && isGuarded(use)),
  }));
  return [...moves, ...upward(site, reach)];
}

/** Follows a value until `recognize` gives something for the place, and collects what it gives. */
export function follow<T>(start: Site, recognize: (arrival: Arrival) => T | undefined, reach: Reach = {}): T[] {
  const found: T[] = [];
  const seen = new Map<Site, Set<string>>();
  const pending: Arrival[] = [{ site: start, steps: [] }];
  for (const arrival of pending) {
    spend();
    const result = recognize(arrival);
    if (result !== undefined) found.push(result);
    for (const move of result === undefined ? movesFrom(arrival, reach) : []) {
      const added = (move.steps ?? []).filter((step) => !repeats(step, arrival.steps));
      const steps = added.length > 0 ? [...arrival.steps, ...added] : arrival.steps;
      const signature = steps.map(({ kind }) => kind).join();
      const signatures = seen.get(move.site) ?? new Set();
      if (signatures.has(signature) || steps.length > LIMITS.flowSteps || move.site.path.length > LIMITS.partDepth)
        continue;
      seen.set(move.site, signatures.add(signature));
      const isIndirect = arrival.isIndirect === true || move.isIndirect === true;
      const isDoubtful = arrival.isDoubtful === true || move.isDoubtful === true;
      pending.push({ site: move.site, steps, previous: arrival, isIndirect, isDoubtful });
    }
  }
  return found;
}

/** A conversion to the type that the value has just been converted to, or a step that a loop has brought round again. */
function repeats(step: Step, earlier: readonly Step[]): boolean {
  const last = earlier.at(-1);
  const isSameType =
    step.kind === 'cast' &&
    last?.kind === 'cast' &&
    last.type?.scalar === step.type?.scalar &&
    last.type?.bits === step.type?.bits &&
    last.type?.mayBeHalf === step.type?.mayBeHalf;
  return isSameType || earlier.some(({ site, kind }) => site === step.site && kind === step.kind);
}

/** Whether anything that `matters` happens to the value, anywhere on its way. */
export function undergoes(start: Site, matters: (step: Step) => boolean): boolean {
  return follow(start, ({ steps }) => steps.some(matters) || undefined).length > 0;
}

/** The steps along each way that the value takes, as far as one that `ends` it. */
export function pathsOf(start: Site, ends: (step: Step) => boolean): (readonly Step[])[] {
  const paths = new Set<readonly Step[]>();
  const continued = new Set<readonly Step[]>();
  follow(start, ({ steps, previous }) => {
    paths.add(steps);
    if (previous && previous.steps !== steps) continued.add(previous.steps);
    return steps.some(ends) || undefined;
  });
  return [...paths].filter((steps) => !continued.has(steps));
}

/** Whether every way that the value takes ends in such a place, so that changing it changes nothing else. */
export function feedsOnly(
  start: Site,
  isEnd: (arrival: Arrival) => boolean,
  reach: Reach = { copiesOnly: true },
): boolean {
  const strays = new Set<Arrival>();
  const note = (arrival: Arrival): true | undefined => {
    if (arrival.previous && !isExported(arrival.previous.site.node)) strays.delete(arrival.previous);
    if (isEnd(arrival)) return true;
    strays.add(arrival);
    return undefined;
  };
  return follow(start, note, reach).length > 0 && strays.size === 0;
}
