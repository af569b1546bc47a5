// Arrays whose elements have a machine type: a script's typed arrays, and C's arrays of numbers.

import { type ChannelType } from '@shared/codecs/channel-type';
import { lookUp } from '@shared/collections';
import { TYPED_ARRAYS } from '@shared/languages/typed-arrays';
import { type Call, type Node } from '../syntax/tree';
import { isScript, ungrouped } from '../syntax/walk';
import { rememberedOrUnknown } from '../workspace/inquiry';
import { pointerOf, selectionOf } from './access';
import { argumentAt, asArgument, calledName, receiverOf } from './calls';
import { originsOf, outsiderOf } from './definitions';
import { numberOf } from './facts';
import { beside, isCall, type Key, type Site, wholeOf } from './site';
import { type Type, typeAt, typeOf } from './types';

export interface ArrayInfo {
  /** `Int8Array`, or a C type. */
  readonly name: string;
  /** An integer has the normalized kind that it could be a code of. */
  readonly element: ChannelType;
  /** The expression or declaration that makes the array, where there is just one. */
  readonly creation: Site | undefined;
}

export function isClamped({ name }: ArrayInfo): boolean {
  return name === 'Uint8ClampedArray';
}

export function isIntegerArray({ element }: ArrayInfo): boolean {
  return element.kind !== 'float';
}

export function typedArray(name: string | undefined, creation?: Site): ArrayInfo | undefined {
  const element = lookUp(TYPED_ARRAYS, name);
  return name && element ? { name, element, creation } : undefined;
}

/** `new Int8Array(…)`, `Int8Array.of(…)` or `Int8Array.from(…)`. */
function createdBy(call: Site<Call>): ArrayInfo | undefined {
  const { callee } = call.node;
  const isStatic = callee.kind === 'member' && ['of', 'from'].includes(callee.property.name);
  const maker = isStatic ? callee.object : callee;
  return typedArray(outsiderOf(beside(call, maker, []))?.path.at(-1), wholeOf(call));
}

/** The typed array that `Uint8Array.from(list, callback)` or a typed array's `map` makes. */
export function arrayMappedBy(call: Site<Call>): ArrayInfo | undefined {
  const receiver = receiverOf(call);
  const source = receiver && calledName(call) === 'map' ? arrayOf(receiver) : undefined;
  return source ? { ...source, creation: wholeOf(call) } : createdBy(call);
}

const IMAGE_DATA = new Set(['ImageData', 'getImageData', 'createImageData']);

function arrayMadeAt(origin: Site): ArrayInfo | undefined {
  const { node, path } = origin;
  const whole = isCall(origin) ? calledName(origin) : typeOf(node)?.names[0];
  if (path[0] === 'data' && path.length === 1 && IMAGE_DATA.has(whole ?? ''))
    return typedArray('Uint8ClampedArray', origin);
  if (isCall(origin)) return path.length === 0 ? createdBy(origin) : undefined;
  return typedArray(typeAt(typeOf(node), path)?.names.at(-1), origin);
}

function nativeElement(type: Type | undefined): Pick<ArrayInfo, 'name' | 'element'> | undefined {
  if (type?.kind === 'array') return nativeElement(type.element);
  if (type?.kind !== 'number' || type.components > 1 || type.names.at(-1) === 'char') return undefined;
  const kind = lookUp({ int: 'snorm', uint: 'unorm', float: 'float' } as const, type.scalar);
  return kind && { name: type.names[0] ?? '', element: { kind, bits: type.bits ?? 32 } };
}

/** The array that an expression certainly is: everything that can flow into it must be an array of one type. */
export const arrayOf: (site: Site) => ArrayInfo | undefined = rememberedOrUnknown((site) => {
  const { family } = site.node.unit.dialect;
  const type = family === 'shader' ? undefined : typeOf(site.node);
  const stated = family === 'native' ? type?.kind === 'array' && nativeElement(type) : typedArray(type?.names.at(-1));
  if (family !== 'script' && !stated) return undefined;
  const origins = originsOf(site);
  const creation = origins.length === 1 && origins[0] ? origins[0] : undefined;
  if (stated) return { ...stated, creation };
  const [first, ...others] = origins.map(arrayMadeAt);
  return first && others.every((other) => other?.name === first.name) ? { ...first, creation } : undefined;
});

const VIEW_METHOD = /^(get|set|read|write)(U?int|U?Int|Float)(\d+)(?:[LB]E)?$/i;

/** The element that a method of DataView or of Node's Buffer reads or writes. */
function viewedElement(call: Site<Call>, verbs: readonly string[]): ChannelType | undefined {
  const [, verb = '', kind = '', bits = ''] = VIEW_METHOD.exec(calledName(call)) ?? [];
  const name = `${kind.replace('UInt', 'Uint')}${bits}Array`;
  return verbs.includes(verb) && receiverOf(call) ? lookUp(TYPED_ARRAYS, name) : undefined;
}

/** The type of the element that a script reads here. What was stored there does not matter, since the store converted it. */
export function elementReadBy(site: Site): ChannelType | undefined {
  const { node, path } = site;
  if (!isScript(node)) return undefined;
  if (isCall(site) && path.length === 0) return viewedElement(site, ['get', 'read']);
  if (node.kind === 'index' && path.length === 0) return arrayOf(beside(site, node.object, []))?.element;
  // A destructured or spread element.
  const isElement = path.length === 1 && typeof path[0] === 'number' && node.kind !== 'list';
  return isElement ? arrayOf(wholeOf(site))?.element : undefined;
}

export interface Store {
  readonly array: ArrayInfo;
  readonly index: number | undefined;
  /** The expression that gives the index, where it counts from the array's start. */
  readonly position?: Site;
  /** The assignment, call or declaration that stores it. */
  readonly at: Site;
}

function stored(array: ArrayInfo | undefined, key: Key | undefined, at: Site): Store | undefined {
  return array && { array, index: typeof key === 'number' ? key : undefined, at: wholeOf(at) };
}

function storeByCall(site: Site): Store | undefined {
  const { call, index, path = [] } = asArgument(site) ?? {};
  if (!call) return undefined;
  const [name, receiver] = [calledName(call), receiverOf(call)];
  if (path.length === 0) {
    if (name === 'of') return stored(createdBy(call), index, call);
    if (name === 'fill') return index === 0 && receiver ? stored(arrayOf(receiver), undefined, call) : undefined;
    const element = index === (name.startsWith('set') ? 1 : 0) ? viewedElement(call, ['set']) : undefined;
    return stored(element && { name, element, creation: undefined }, undefined, call);
  }
  const [key] = path;
  if (index !== 0 || path.length > 1 || (typeof key === 'string' && key !== '*')) return undefined;
  if (name === 'set' && receiver) {
    const offset = call.node.args.length > 1 ? numberOf(argumentAt(call, 1)) : 0;
    return stored(arrayOf(receiver), offset === undefined || key === '*' ? undefined : offset + Number(key), call);
  }
  // With a mapping function, `from` does not store these numbers.
  return name === 'from' && call.node.args.length > 1 ? undefined : stored(createdBy(call), key, call);
}

/** A view or a pointer may begin anywhere in its array. */
export function isFromStart(array: Site): boolean {
  const isMoved = ({ node }: Site): boolean => pointerOf(node)?.isMoved === true;
  return !originsOf(array, isMoved).some(isMoved);
}

function storeByAssignment(site: Site, target: Node, assignment: Node): Store | undefined {
  const selection = selectionOf(ungrouped(target));
  const [key, another] = selection?.keys ?? [];
  if (!selection || another !== undefined || (typeof key === 'string' && key !== '*')) return undefined;
  const object = beside(site, selection.object, []);
  const array = arrayOf(object);
  const element = ungrouped(target);
  const isPlaced = element.kind === 'index' && isFromStart(object);
  const store = stored(array, isPlaced ? key : undefined, beside(site, assignment));
  return store && isPlaced ? { ...store, position: beside(site, element.index, []) } : store;
}

/** The array element that a value, or the part of it that the site means, is stored in. */
export function storeOf(site: Site): Store | undefined {
  const { node, path } = site;
  const { parent } = node;
  if (node.unit.dialect.family === 'shader') return undefined;
  if (parent?.kind === 'assignment' && parent.operator === '=' && parent.value === node)
    return path.length === 0 ? storeByAssignment(site, parent.target, parent) : undefined;
  if (isScript(node)) return storeByCall(site);
  if (node.kind !== 'list' || parent?.kind !== 'declaration' || path.length === 0) return undefined;
  return stored(arrayOf(wholeOf(site)), path.length === 1 ? path[0] : undefined, beside(site, parent));
}
