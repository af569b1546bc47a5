// Words that are packed in the middle of other code, and the place that a word was packed in.

import { parseFormat } from '@shared/formats/catalogue';
import { accessOf, selectionOf } from '../../semantics/access';
import { argumentAt, calledName } from '../../semantics/calls';
import { originOf } from '../../semantics/definitions';
import { numberOf } from '../../semantics/facts';
import { type Arrival, follow } from '../../semantics/flow';
import { operationOf } from '../../semantics/operations';
import { beside, isCall, type Site } from '../../semantics/site';
import { termOf } from '../../semantics/terms';
import { widthOf } from '../../semantics/types';
import { type Call } from '../../syntax/tree';
import { excerptOf } from '../../syntax/walk';
import { builtinOf } from '../apis/builtins';
import { scalingBy } from '../scales';
import { packingCallOf, shiftingFunctionCalledBy } from './calls';
import { type WordField } from './field';
import { argumentFor, type Packer, type WordFunction } from './functions';
import { isOutermostJoin } from './joined-fields';
import { type Packing, packingOf } from './packing';

/** Whether a value is multiplied by all ones, which is where a field begins. */
function isScaledToCode(site: Site): boolean {
  const { operands = [] } = (site.node.parent && operationOf(site.node.parent)) ?? {};
  return operands.some((node) => {
    const factor = beside(site, node);
    const scaling = node === site.node ? undefined : scalingBy(factor, numberOf(factor) ?? NaN);
    return scaling?.direction === 'encode' && scaling.scale >= 3 && Number.isInteger(Math.log2(scaling.scale + 1));
  });
}

/** The outermost `|` of an expression that scales values and joins their codes. */
export function inlinePackingAt(site: Site): Packing | undefined {
  const term = isOutermostJoin(site.node) ? termOf(site, isScaledToCode) : undefined;
  const packing = term && packingOf(term, (input) => ({ label: excerptOf(input.site.node), component: undefined }));
  return packing && packing.fields.length > 1 ? packing : undefined;
}

export interface WordUse {
  readonly by: string;
  readonly fields: readonly WordField[];
}

function builtInUse(call: Site, direction: 'pack' | 'unpack'): WordUse | undefined {
  const builtin = isCall(call) ? builtinOf(call.node.callee) : undefined;
  if (builtin?.direction !== direction || builtin.isComponentwise) return undefined;
  const { channels } = parseFormat(builtin.format).format;
  const fields = channels.map(({ offset, kind, bits, name }, component) => ({
    shift: offset,
    type: { kind, bits },
    label: name,
    component,
  }));
  return { by: builtin.name, fields };
}

/** Which component a parameter holds is shown by its argument, never by its name, and only where all are of one vector. */
function fieldsOfCall(packer: Packer, call: Site<Call>): WordField[] {
  const accesses = packer.fields.map(({ input }) => {
    const argument = argumentFor(input, packer, call);
    return argument?.node.kind === 'member' ? accessOf(argument.node, argument.path) : undefined;
  });
  const areOfOneVector = accesses.every(
    (access) => access?.path.length === 1 && access.variable === accesses[0]?.variable,
  );
  return packer.fields.map((field, index) => {
    if (field.input.site.path.length > 0) return field;
    const [lane] = accesses[index]?.path ?? [];
    return { ...field, component: areOfOneVector && typeof lane === 'number' ? lane : undefined };
  });
}

function packingAt(site: Site): WordUse | undefined {
  const own = shiftingFunctionCalledBy(site);
  if (isCall(site) && own?.direction === 'pack') return { by: calledName(site), fields: fieldsOfCall(own, site) };
  const inline = inlinePackingAt(site);
  return inline ? { by: 'the code before', fields: inline.fields } : builtInUse(site, 'pack');
}

/** How a word was packed, where it always comes from one place. */
export function packingBehind(word: Site): WordUse | undefined {
  const origin = packingCallOf(word, (site) => packingAt(site) !== undefined);
  return origin && packingAt(origin);
}

/** The word that a field is shifted and masked out of. */
export function wordBehind(field: Site): Site | undefined {
  const site = originOf(field);
  const { operator = '', operands: [inner] = [] } = (site && operationOf(site.node)) ?? {};
  if (!site || !inner || !['&', '>>', '>>>', 'convert', 'extract'].includes(operator)) return field;
  return wordBehind(beside(site, inner, widthOf(inner) === 1 ? [] : site.path));
}

function isParameter({ label }: WordField, { callee }: WordFunction): boolean {
  return callee.parameters.some(({ name }) => name.name === label);
}

/** A swizzle afterwards may put the components in any order. */
function isReordered(call: Site): boolean {
  const reorders = ({ site: { node } }: Arrival): true | undefined =>
    selectionOf(node)?.lanes?.some((lane, index, lanes) => index > 0 && Number(lane) < Number(lanes[index - 1])) ||
    undefined;
  return follow(call, reorders, { copiesOnly: true }).length > 0;
}

/** How a call unpacks its word. */
export function unpackingAt(call: Site): (WordUse & { readonly word: Site }) | undefined {
  if (!isCall(call) || call.node.args.length === 0) return undefined;
  const builtIn = builtInUse(call, 'unpack');
  const first = argumentAt(call, 0);
  if (builtIn) {
    const fields = isReordered(call)
      ? builtIn.fields.map((field) => ({ ...field, component: undefined }))
      : builtIn.fields;
    return first && { ...builtIn, fields, word: first };
  }
  const own = shiftingFunctionCalledBy(call);
  const word = own?.direction === 'unpack' ? argumentFor(own.word, own, call) : undefined;
  // An out-parameter's name says nothing of the component that its caller keeps there.
  const fields = own?.fields.map((field) => (isParameter(field, own) ? { ...field, component: undefined } : field));
  return fields && word && { by: calledName(call), fields, word };
}
