// The user's own pack and unpack functions.

import { isNormalized } from '@shared/codecs/channel-type';
import { range, words } from '@shared/collections';
import { LIMITS } from '@shared/limits';
import { aggregateOf } from '../../semantics/aggregates';
import { argumentAt, returnsOf } from '../../semantics/calls';
import { originOf } from '../../semantics/definitions';
import { writesOf } from '../../semantics/mentions';
import { variableOf } from '../../semantics/names';
import { isShared } from '../../semantics/reaching';
import { ANY, type Key, partOf, type Site, siteOf } from '../../semantics/site';
import { type Input, inputsOf, inType, openFrameOf, type Term, termOf } from '../../semantics/terms';
import { fieldsOf, typeAt, typeOf, typeWritten, widthOf } from '../../semantics/types';
import { type Call, type FunctionNode } from '../../syntax/tree';
import { enclosing, isScript, ungrouped } from '../../syntax/walk';
import { rememberedOrUnknown } from '../../workspace/inquiry';
import { endOf, overlapIn, upward, type WordField, isWholeVector } from './field';
import { areIndependent, type Packing, packingOf } from './packing';
import { unpackedBy, type UnpackedField } from './unpacking';

export interface Packer extends Packing {
  readonly direction: 'pack';
  readonly callee: FunctionNode;
}

export interface Unpacker {
  readonly direction: 'unpack';
  readonly callee: FunctionNode;
  readonly fields: readonly UnpackedField[];
  readonly word: Input;
}

export type WordFunction = Packer | Unpacker;

const COMPONENT_NAMES = [words('r g b a'), words('x y z w'), words('red green blue alpha')];

function componentOf(key: Key | undefined): number | undefined {
  if (typeof key === 'number') return key;
  return COMPONENT_NAMES.map((names) => names.indexOf(key?.toLowerCase() ?? '')).find((index) => index >= 0);
}

function nameOf(root: string, path: readonly Key[]): Pick<WordField, 'label' | 'component'> {
  const label = path.reduce<string>(
    (text, key) => (typeof key === 'number' ? `${text}[${key}]` : `${text}.${key}`),
    root,
  );
  return { label: label.replace(/^\./, ''), component: componentOf(path.at(-1) ?? root) };
}

/** `a` and `b` are alpha and blue only beside an `r` and a `g`. Letters that begin no vector say nothing. */
function withSoundComponents<T extends WordField>(fields: readonly T[]): T[] {
  const makeVector = isWholeVector(fields);
  return fields.map((field) => (makeVector || field.label.endsWith(']') ? field : { ...field, component: undefined }));
}

function parameterIndexOf({ site }: Input, { parameters }: FunctionNode): number {
  return parameters.findIndex((parameter) => parameter === site.node);
}

/** What a call gives for one input of its function. */
export function argumentFor(input: Input, { callee }: WordFunction, call: Site<Call>): Site | undefined {
  const argument = argumentAt(call, parameterIndexOf(input, callee));
  return argument && partOf(argument, ...input.site.path);
}

interface Output extends Pick<WordField, 'label' | 'component'> {
  readonly term: Term | undefined;
}

function termIn(site: Site, callee: FunctionNode): Term | undefined {
  return termOf(
    site,
    ({ node, frame }) => node.kind === 'declaration' && node.parent === callee && frame === openFrameOf(callee),
  );
}

/** The keys of a result's parts. None for a single number. */
function keysOf(result: Site, { returnType }: FunctionNode): readonly Key[] {
  const type = (returnType && !isScript(result.node) ? typeWritten(returnType) : undefined) ?? typeOf(result.node);
  if (type?.kind === 'record' && !isScript(result.node)) return fieldsOf(type).map(({ name }) => name.name);
  const width = type?.kind === 'number' ? type.components : (widthOf(result.node) ?? 1);
  if (width > 1) return range(width);
  const origin = originOf(result);
  const items = origin?.node.kind === 'list' && origin.path.length === 0 ? (aggregateOf(origin.node)?.items ?? []) : [];
  return items.map((item, index) => (item.kind === 'property' ? (item.keys[0] ?? index) : index));
}

function returnedBy(callee: FunctionNode): Output[] {
  const [only, another] = returnsOf(callee);
  if (!only || another) return [];
  const result = siteOf(only.value, openFrameOf(callee));
  const type = callee.returnType && !isScript(callee) ? typeWritten(callee.returnType) : undefined;
  const keys = keysOf(result, callee);
  return (keys.length > 0 ? keys.map((key) => [key]) : [[]]).map((path) => {
    const part = partOf(result, ...path);
    return { ...nameOf('', path), term: inType(termIn(part, callee), typeAt(type, path), part) };
  });
}

/** `return out` only hands back what the caller gave. */
function givesResult(callee: FunctionNode): boolean {
  const [first, another] = returnsOf(callee);
  const variable = first && variableOf(ungrouped(first.value));
  const isHandedBack = variable?.parent === callee && isShared(variable, [ANY]);
  return first !== undefined && (another !== undefined || !isHandedBack);
}

/** What it leaves in its caller's variables, where each is written once and always. */
function writtenBy(callee: FunctionNode): Output[] {
  return callee.parameters.flatMap((parameter) =>
    (parameter.name.name ? writesOf(parameter) : [])
      .filter(({ kind, path }) => kind === 'value' && isShared(parameter, path))
      .map(({ node, path }) => {
        const site = siteOf(node, openFrameOf(callee));
        const isAlways = node.region === enclosing(node, 'function');
        const term = isAlways
          ? inType(termIn(site, callee), isScript(node) ? undefined : typeAt(typeOf(parameter), path), site)
          : undefined;
        return { ...nameOf(parameter.name.name, path), term };
      }),
  );
}

/** One field alone is a format only at the usual widths. */
function isFormat(fields: readonly WordField[]): boolean {
  const [first] = fields;
  if (!fields.some(({ type }) => isNormalized(type) && type.bits > 2)) return false;
  if (fields.length > 1) return fields.length <= 4 && !overlapIn(fields);
  return first?.shift === 0 && [8, 10, 16].includes(first.type.bits);
}

/** A gap that is not filled on purpose suggests a wider field than the one that we found. */
function hasNoGap({ fields, constantBits }: Packing): boolean {
  const sorted = upward(fields);
  return sorted.every(({ shift }, index) => {
    const below = sorted[index - 1];
    return shift === (below ? endOf(below) : 0) || ((constantBits >>> (shift - 1)) & 1) === 1;
  });
}

function packerOf(callee: FunctionNode, term: Term): Packer | undefined {
  const packing = packingOf(term, ({ site }) =>
    nameOf(site.node.kind === 'declaration' ? site.node.name.name : '', site.path),
  );
  if (!packing || !isFormat(packing.fields) || !hasNoGap(packing) || !areIndependent(packing)) return undefined;
  const placeOf = ({ input, component = 0 }: Packing['fields'][number]): number =>
    4 * parameterIndexOf(input, callee) + (input.site.path.length > 0 ? component : 0);
  const fields = withSoundComponents(packing.fields.toSorted((a, b) => placeOf(a) - placeOf(b)));
  return { ...packing, fields, direction: 'pack', callee };
}

function unpackerOf(callee: FunctionNode, outputs: readonly Output[]): Unpacker | undefined {
  // A constant alpha is no field.
  const varying = outputs.filter(({ term }) => term?.kind !== 'constant' && (!term || inputsOf(term).length > 0));
  const inputs = varying.flatMap(({ term }) => (term ? inputsOf(term) : []));
  const [word] = inputs;
  if (!word || inputs.some(({ key }) => key !== word.key)) return undefined;
  const fields = varying.flatMap(({ term, ...name }) => (term && unpackedBy(term, name)) ?? []);
  return fields.length === varying.length && isFormat(fields)
    ? { direction: 'unpack', callee, fields: withSoundComponents(fields), word }
    : undefined;
}

/** Undefined for any function that cannot be followed completely. */
export const wordFunctionOf: (callee: FunctionNode) => WordFunction | undefined = rememberedOrUnknown(
  (callee): WordFunction | undefined => {
    const { body, parameters } = callee;
    if (!body || parameters.length === 0 || body.end - body.start > LIMITS.helperCharacters) return undefined;
    const outputs = givesResult(callee) ? returnedBy(callee) : writtenBy(callee);
    const [only, another] = outputs;
    return (only?.term && !another ? packerOf(callee, only.term) : undefined) ?? unpackerOf(callee, outputs);
  },
);
