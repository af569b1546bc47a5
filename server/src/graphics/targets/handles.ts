// The objects of a C API, which are known by the variables that hold them.

import { accessOf } from '../../semantics/access';
import { argumentAt } from '../../semantics/calls';
import { originOf } from '../../semantics/definitions';
import { isSameObject } from '../../semantics/objects';
import { ANY, type Site, siteOf } from '../../semantics/site';
import { namesSpelled } from '../../syntax/search';
import { type Call, type Node, type Unit } from '../../syntax/tree';
import { callTo, isScript, withQualifier } from '../../syntax/walk';

export function callsNamed(unit: Unit, ...names: readonly string[]): Site<Call>[] {
  return names
    .flatMap((name) => [...namesSpelled(name, unit)])
    .flatMap((name) => callTo(withQualifier(name)) ?? [])
    .map((call) => siteOf(call));
}

/** The methods by which a COM smart pointer gives its pointer, or a place for one. */
const SMART_POINTER_METHODS = ['Get', 'GetAddressOf', 'ReleaseAndGetAddressOf', 'get', 'put'];

function holderIn(node: Node): Node {
  if (node.kind === 'unary' && node.operator === '&') return node.operand;
  const callee = node.kind === 'call' ? node.callee : undefined;
  return callee?.kind === 'member' && SMART_POINTER_METHODS.includes(callee.property.name) ? callee.object : node;
}

/** One line of a factory makes another object for each of its calls. */
function areFromOtherCalls(a: Site, b: Site): boolean {
  const [first, second] = [a, b].map((site) => originOf(site)?.frame?.call.node);
  return first !== undefined && second !== undefined && first !== second;
}

export function isSameHandle(a: Site | undefined, b: Site | undefined): boolean {
  if (!a || !b) return false;
  if (isScript(a.node)) return isSameObject(a, b) && !areFromOtherCalls(a, b);
  const [first, second] = [accessOf(holderIn(a.node)), accessOf(holderIn(b.node))];
  if (!first || !second || first.path.includes(ANY)) return false;
  return first.variable === second.variable && first.path.join() === second.path.join();
}

/** What the calls that create an object, and leave it in their last argument, agree on. */
export function ofCreation<T>(
  handle: Site | undefined,
  creator: string,
  read: (call: Site<Call>) => T | undefined,
): T | undefined {
  const creates = (call: Site<Call>): boolean => isSameHandle(argumentAt(call, call.node.args.length - 1), handle);
  return handle && theOne(callsNamed(handle.node.unit, creator).filter(creates).map(read));
}

export function theOne<T>(all: readonly (T | undefined)[]): T | undefined {
  return all.every((each) => each === all[0]) ? all[0] : undefined;
}
