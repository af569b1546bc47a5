// Moving about in a tree.

import { lastAtOrBefore } from '@shared/collections';
import { type Span } from '@shared/text';
import {
  type Call,
  type Declaration,
  type FunctionNode,
  type Node,
  type Placed,
  type Property,
  type Region,
} from './tree';

function present(...nodes: readonly (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'number':
    case 'name':
    case 'string':
      return [];
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'assignment':
      return [node.target, node.value];
    case 'group':
      return [node.inner];
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'call':
      return [node.callee, ...node.typeArguments, ...node.args];
    case 'cast':
      return [node.type, node.operand];
    case 'member':
      return [node.object, node.property];
    case 'index':
      return [node.object, node.index];
    case 'list':
      return node.items;
    case 'property':
    case 'spread':
    case 'return':
    case 'test':
      return [node.value];
    case 'function':
      return [...node.parameters, ...(node.resultAttributes ?? []), ...present(node.returnType)];
    case 'type':
    case 'other':
      return node.parts;
    case 'declaration':
      return partsOfDeclaration(node);
  }
}

function partsOfDeclaration({ name, type, initializer, attributes, bindings, parts }: Declaration): Node[] {
  return present(name, initializer).concat(attributes ?? [], bindings ?? [], parts ?? [], type ?? []);
}

/** Makes `node` the parent of its children. */
export function adopt<T extends Node>(node: T): T {
  for (const child of childrenOf(node)) child.parent = node;
  return node;
}

export function covers(span: Span, offset: number): boolean {
  return span.start <= offset && offset < span.end;
}

export function innermost(roots: readonly Node[], offset: number): Node | undefined {
  let found: Node | undefined;
  for (let next = roots.find((node) => covers(node, offset)); next; next = childCovering(next, offset)) found = next;
  return found;
}

function childCovering(node: Node, offset: number): Node | undefined {
  if (node.kind !== 'list') return childrenOf(node).find((child) => covers(child, offset));
  const item = node.items[lastAtOrBefore(node.items.length, (index) => node.items[index]?.start ?? 0, offset)];
  return item && covers(item, offset) ? item : undefined;
}

/** The position of `item` among its siblings, which may be very many. */
export function indexIn(items: readonly Node[], item: Node): number {
  return lastAtOrBefore(items.length, (index) => items[index]?.start ?? 0, item.start);
}

export function rootOf(node: Node): Node {
  let root = node;
  while (root.parent) root = root.parent;
  return root;
}

/** Parents before children. Not recursive: a long chain of operators is a very deep tree. */
export function* descendants(root: Node, enters: (node: Node) => boolean = () => true): Generator<Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    if (enters(node)) for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
}

export function ungrouped(node: Node): Node {
  let inner = node;
  while (inner.kind === 'group') inner = inner.inner;
  return inner;
}

export function withGroups(node: Node): Node {
  let outer = node;
  while (outer.parent?.kind === 'group') outer = outer.parent;
  return outer;
}

export function withCasts(node: Node): Node {
  const outer = withGroups(node);
  return outer.parent?.kind === 'cast' && outer.parent.operand === outer ? withCasts(outer.parent) : outer;
}

/** `c` for both `c` and `a.b.c`. */
export function lastName(node: Node | undefined): string | undefined {
  if (node?.kind === 'member') return node.property.name;
  return node?.kind === 'name' ? node.name : undefined;
}

/** The whole `a.b.c` for its `c`, else the node itself. */
export function withQualifier(node: Node): Node {
  return node.parent?.kind === 'member' && node.parent.property === node ? node.parent : node;
}

/** The call that `node` is an argument of, and which. */
export function argumentSlot(node: Node): { call: Call; index: number } | undefined {
  const outer = withGroups(node);
  const call = outer.parent;
  const isArgument = call?.kind === 'call' && call.callee !== outer && outer.kind !== 'type';
  return isArgument ? { call, index: indexIn(call.args, outer) } : undefined;
}

/** The call that `node` is the callee of. */
export function callTo(node: Node): Call | undefined {
  const outer = withGroups(node);
  return outer.parent?.kind === 'call' && outer.parent.callee === outer ? outer.parent : undefined;
}

/** The declaration whose name this is. */
export function declaredBy(node: Node): Declaration | undefined {
  return node.parent?.kind === 'declaration' && node.parent.name === node ? node.parent : undefined;
}

/** One number, with its sign if it has one. */
export function isLiteral(node: Node): boolean {
  const isSigned = node.kind === 'unary' && (node.operator === '-' || node.operator === '+');
  return (isSigned ? node.operand : node).kind === 'number';
}

export function enclosing({ region }: Pick<Placed, 'region'>, kind: Region['kind']): Region | undefined {
  let found: Region | undefined = region;
  while (found && found.kind !== kind) found = found.parent;
  return found;
}

/** Whether it lies in an arm of `?:`, or after `&&`, `||` or `??`. */
export function isInArm(node: Node): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) {
    const { parent } = inner;
    if (parent.kind === 'conditional' && parent.condition !== inner) return true;
    if (parent.kind === 'binary' && parent.right === inner && ['&&', '||', '??'].includes(parent.operator)) return true;
  }
  return false;
}

export function functionAround(node: Placed): FunctionNode | undefined {
  const owner = enclosing(node, 'function')?.owner?.();
  return owner?.kind === 'function' ? owner : undefined;
}

export function textOf({ unit, start, end }: Placed): string {
  return unit.slice(start, end);
}

const LONGEST_EXCERPT = 60;

/** The code as a message may quote it: on one line, short, and without its comments. */
export function excerptOf({ unit, start, end }: Placed): string {
  const code = unit.slice(start, Math.min(end, start + 100 * LONGEST_EXCERPT));
  const line = code.replace(/(?:\/\/.*|\/\*[^]*?(?:\*\/|$)|\\?\s)+/g, ' ').trim();
  return line.length > LONGEST_EXCERPT ? `${line.slice(0, LONGEST_EXCERPT)}…` : line;
}

export function isScript({ unit }: Pick<Placed, 'unit'>): boolean {
  return unit.dialect.family === 'script';
}

export function hasQualifier({ type }: Declaration, ...wanted: readonly string[]): boolean {
  return type?.qualifiers.some((qualifier) => wanted.includes(qualifier)) ?? false;
}

/** Where an entry's first key stands, with its quotes or its dot. */
export function keyOf({ start, value, keys, unit }: Property): Span {
  const [key = ''] = keys;
  const text = unit.slice(start, Math.min(value.start, start + key.length + 2));
  return { start, end: start + Math.max(text.indexOf(key), 0) + key.length + Number(/^['"]/.test(text)) };
}

/** Rust and C#, which reach the APIs through bindings. */
export function isBindingHost({ unit }: Pick<Placed, 'unit'>): boolean {
  return unit.dialect.library === 'rust' || unit.dialect.library === 'csharp';
}

/** Whether a node lies in a branch that may be skipped, though `other` has run. */
export function isInBranchBeside(node: Node, other: Node): boolean {
  for (let region: Region | undefined = node.region; region && !covers(region, other.start); region = region.parent)
    if (region.kind === 'branch') return true;
  return false;
}
