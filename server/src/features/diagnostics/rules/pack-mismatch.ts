import { isInteger } from '@shared/codecs/channel-type';
import {
  describeField,
  fieldsBeside,
  isWholeVector,
  packingBehind,
  printBits,
  type Scaling,
  unpackingAt,
  upward,
  type WordField,
  type WordUse,
  wordBehind,
} from '../../../graphics';
import { type Node } from '../../../syntax/tree';
import { lastName } from '../../../syntax/walk';
import { type Finding, replace, type Rule } from '../rule';

export const packMismatch: Rule = {
  name: 'pack-mismatch',
  call(call) {
    const unpacking = unpackingAt(call);
    const packing = unpacking && packingBehind(unpacking.word);
    const finding = packing && mismatch(packing, unpacking, call.node);
    const callee = call.node.kind === 'call' ? call.node.callee : undefined;
    const name = packing && `un${packing.by}`;
    const hasTwin =
      callee?.kind === 'name' &&
      /^pack(\dx|[A-Z]\w+\dx)/.test(packing?.by ?? '') &&
      lastName(callee)?.startsWith('unpack');
    return (
      finding && {
        ...finding,
        fixes: () => [hasTwin && name !== undefined && { title: `Use ${name}`, edits: [replace(callee, name)] }],
      }
    );
  },
  scaling: unpackedInPlace,
};

function unpackedInPlace(scaling: Scaling): Finding | undefined {
  const read = scaling.direction === 'decode' ? fieldsBeside(scaling) : [];
  const [first] = read;
  if (!first?.scaling || read.length < 2 || read.some(({ scaling: own, bits }) => own?.scale !== 2 ** bits - 1))
    return undefined;
  const word = wordBehind(first.site);
  const packing = word && packingBehind(word);
  const fields = read.map(({ shift, bits }): WordField => ({
    shift,
    type: { kind: 'unorm', bits },
    label: '',
    component: undefined,
  }));
  // The bias of a biased field may be taken off later.
  const unbiased = packing && { ...packing, fields: packing.fields.map((field) => ({ ...field, isBiased: false })) };
  return unbiased && mismatch(unbiased, { by: 'this code', fields }, first.scaling.site.node);
}

function describe(field: WordField): string {
  return `${describeField({ ...field, isBiased: false })} in bits ${printBits(field)}`;
}

/** With another number of fields, the word is carried through a texture on purpose. */
function mismatch(packing: WordUse, unpacking: WordUse, span: Node): Finding | undefined {
  const all = [...packing.fields, ...unpacking.fields];
  if (packing.fields.length !== unpacking.fields.length || all.some(({ type }) => isInteger(type))) return undefined;
  const areNamed = isWholeVector(packing.fields) && isWholeVector(unpacking.fields);
  const ordered = ({ fields }: WordUse): WordField[] =>
    areNamed ? fields.toSorted((a, b) => (a.component ?? 0) - (b.component ?? 0)) : upward(fields);
  const [written, read] = [ordered(packing), ordered(unpacking)];
  const index = written.findIndex((field, each) => read[each] && describe(field) !== describe(read[each]));
  const [one, other] = [written[index], read[index]];
  if (!one || !other) return undefined;
  const subject = areNamed ? `component ${one.component}` : 'a field';
  const isSignLost = one.type.kind === 'snorm' && other.type.kind === 'unorm' && one.type.bits === other.type.bits;
  const example = isSignLost ? ` -1 comes back as ${2 ** (one.type.bits - 1) + 1}/${2 ** one.type.bits - 1}.` : '';
  return {
    span,
    message: `${packing.by} packs ${subject} as ${describe(one)}, but ${unpacking.by} reads ${describe(other)}.${example}`,
  };
}
