// What a name means, in this file or in one that it includes or imports.

import { cached, unique } from '@shared/collections';
import { LIMITS } from '@shared/limits';
import {
  type Declaration,
  type Member,
  type Name,
  type Node,
  type Reference,
  type TypeNode,
  type Unit,
} from '../syntax/tree';
import { enclosing, functionAround, isBindingHost, isScript, lastName, ungrouped } from '../syntax/walk';
import { inquiry, remembered, rememberedOrUnknown, table } from '../workspace/inquiry';

const NONE: readonly Declaration[] = [];

/** The units whose names all come with this one, nearest first. */
export const includedUnits: (unit: Unit) => readonly Unit[] = remembered(
  (unit) => {
    const found = new Set([unit]);
    for (const from of found) {
      for (const reference of from.references().filter(({ isWhole }) => isWhole)) {
        const included = found.size <= LIMITS.includedFiles ? inquiry().unitOf(reference, from) : undefined;
        if (included) found.add(included);
      }
    }
    return [...found].slice(1);
  },
  () => [],
);

const includedNames = table<Unit, Map<string, readonly Declaration[]>>();

function included(unit: Unit, name: string): readonly Declaration[] {
  const known = cached(includedNames(), unit, () => new Map<string, readonly Declaration[]>());
  return cached(known, name, () => includedUnits(unit).flatMap((each) => each.exported(name)));
}

/** Every declaration of a name outside a function, members too. */
export function visible(unit: Unit, name: string): readonly Declaration[] {
  return [...unit.exported(name), ...included(unit, name)];
}

/** The class whose method `node` lies in. */
function containerAround(node: Node): string | undefined {
  const declaration = functionAround(node)?.parent;
  return declaration?.kind === 'declaration' ? declaration.container : undefined;
}

function isReachable({ container, region }: Declaration, from: Node): boolean {
  const owner =
    from.parent?.kind === 'member' && from.parent.property === from ? lastName(from.parent.object) : undefined;
  const qualifier = from.kind === 'type' ? from.namespace : owner;
  return (
    container === undefined ||
    container === qualifier ||
    region.kind === 'namespace' ||
    container === containerAround(from)
  );
}

/** Several where the preprocessor chooses. An import stands for itself; see `throughImports`. */
export const declarationsOf: (name: Name | TypeNode) => readonly Declaration[] = remembered(
  (name) => {
    const { unit } = name;
    const own = unit.declarationsOf(name);
    if (isScript(name) || (isBindingHost(name) && own.length > 0)) return own;
    if (isBindingHost(name)) return included(unit, name.name).filter(({ container }) => container === undefined);
    // `#ifndef K` gives a default, which a header may have replaced.
    const isDefault = ({ role, start }: Declaration): boolean =>
      role === 'macro' && !unit.preprocessor?.isCertain(start, name.start);
    if (!own.every(isDefault)) return own;
    const others = own.length > 0 ? included(unit, name.name) : visible(unit, name.name);
    const isLaterMacro = (other: Declaration): boolean => other.role === 'macro' && other.unit === unit;
    return [...own, ...others.filter((other) => !isLaterMacro(other) && isReachable(other, name))];
  },
  () => NONE,
);

/** Whether the file itself defines what a name stands for, so that it is not the language's or an API's. */
export function isDefinedHere(name: Name): boolean {
  const isPrototype = ({ initializer }: Declaration): boolean => initializer?.kind === 'function' && !initializer.body;
  return !name.unit.declarationsOf(name).every(isPrototype);
}

/** Whether a name would mean something of the file's own, if it were written at a node. */
export function isShadowed(name: string, { unit, region, start }: Node): boolean {
  return isDefinedHere({ kind: 'name', name, start, end: start, unit, region });
}

/** Whether other modules may use a script's declaration. */
export function isExported(node: Node): boolean {
  return node.kind === 'declaration' && isScript(node) && node.unit.exported(node.name.name).includes(node);
}

function exportedBy(reference: Reference, from: Unit, name: string): readonly Declaration[] {
  const unit = inquiry().unitOf(reference, from);
  if (!unit) return NONE;
  const own = unit.exported(name).filter(({ isField }) => !isField);
  return (own.length > 0 ? own : included(unit, name)).flatMap(throughImports);
}

/** What an import brings. One that leads to no file, or to a whole module, stays as it is. */
export const throughImports: (declaration: Declaration) => readonly Declaration[] = remembered(
  (declaration) => {
    const { from, unit } = declaration;
    const found = from && from.name !== '*' ? exportedBy(from.reference, unit, from.name) : NONE;
    return found.length > 0 ? found : [declaration];
  },
  (declaration) => [declaration],
);

export function memberNamed(type: Declaration, name: string): Declaration | undefined {
  const [only, another] = type.unit.membersOf(type).filter((member) => member.name.name === name);
  return another ? undefined : only;
}

function inScriptContainer(owner: Declaration, name: string): readonly Declaration[] {
  if (owner.from?.name === '*') return exportedBy(owner.from.reference, owner.unit, name);
  const member = owner.body && memberNamed(owner, name);
  return member && !member.isField ? [member] : NONE;
}

/** `package::a::b`, with an imported module's own path in place of its name. */
function weslPath(node: Node): string | undefined {
  if (node.kind === 'member') return `${weslPath(node.object)}::${node.property.name}`;
  if (node.kind !== 'name') return undefined;
  const from = node.unit.declarationsOf(node)[0]?.from;
  return from ? `${from.reference.specifier}::${from.name}` : node.name;
}

const assignedFields = table<Declaration, Map<string, Declaration>>();

/** A script's class has the fields that it declares, and any that it assigns. */
export function fieldOf(type: Declaration, name: string): Declaration {
  const known = cached(assignedFields(), type, () => new Map<string, Declaration>());
  return cached(known, name, () => {
    const scope = type.body ?? type;
    return memberNamed(type, name) ?? { ...implied(name, type, scope), role: 'variable', isField: true };
  });
}

function implied(text: string, { unit, region }: Node, scope: Declaration['scope']): Declaration {
  const place = { start: scope.start, end: scope.start, unit, region };
  return { kind: 'declaration', role: 'external', name: { kind: 'name', name: text, ...place }, scope, ...place };
}

/** The class that `this` is an object of. */
export function classAround(node: Node): Declaration | undefined {
  const owner = enclosing(node, 'type')?.owner?.();
  return owner?.kind === 'declaration' ? owner : undefined;
}

/** C# writes a type's member as it does an object's. */
function isStaticAccess({ object, unit }: Member): boolean {
  const owners = unit.dialect.library === 'csharp' ? variablesOf(object) : NONE;
  return owners.some(({ role }) => role === 'type' || role === 'namespace');
}

function qualified(node: Member): readonly Declaration[] {
  const [object, { name }] = [ungrouped(node.object), node.property];
  const isOwn = object.kind === 'name' && object.name === 'this';
  if (isScript(node)) {
    const type = isOwn ? classAround(node) : undefined;
    if (type) return [fieldOf(type, name)];
    const owners = object.kind === 'name' ? variablesOf(object) : NONE;
    return owners.flatMap((owner) => inScriptContainer(owner, name));
  }
  if (!isOwn && node.operator !== '::' && !isStaticAccess(node)) return NONE;
  if (node.unit.dialect.library === 'wgsl')
    return exportedBy({ kind: 'wesl', specifier: weslPath(object) ?? '', isWhole: false }, node.unit, name);
  const qualifier = object.kind === 'member' ? object.property : object;
  const container = isOwn ? containerAround(node) : qualifier.kind === 'name' && qualifier.name;
  // An imported type's members are in its own file.
  const [home] = object.kind === 'name' && isBindingHost(node) ? variablesOf(object) : NONE;
  return visible(home?.unit ?? node.unit, name).filter((declaration) => declaration.container === container);
}

const undeclared = table<object, Map<string, Declaration>>();

/** Outside a script, a name that nothing declares is still one variable within its function. */
function impliedVariable(name: Name): Declaration {
  const scope = enclosing(name, 'function') ?? name.unit;
  const known = cached(undeclared(), scope, () => new Map<string, Declaration>());
  return cached(known, name.name, () => implied(name.name, name, scope));
}

export function isImplied({ name }: Declaration): boolean {
  return name.start === name.end && name.name !== '';
}

/** The declarations that a name, `this.x`, `A::x` or `Enum.X` stands for. None for any other expression. */
export const variablesOf: (node: Node) => readonly Declaration[] = remembered(
  (node) => {
    if (node.kind === 'member') return qualified(node);
    if (node.kind !== 'name') return NONE;
    const declarations = unique(declarationsOf(node).flatMap(throughImports));
    return declarations.length > 0 || isScript(node) ? declarations : [impliedVariable(node)];
  },
  () => NONE,
);

/** The one declaration that a node stands for, where there is no doubt about it. */
export const variableOf: (node: Node) => Declaration | undefined = rememberedOrUnknown((node) => {
  const [only, another] = variablesOf(node);
  return another ? undefined : only;
});
