import { printHex } from '@shared/numbers/print';
import {
  factsOf,
  inlinePackingAt,
  joinedIn,
  operationOf,
  overlapOfCodesAt,
  type PackedField,
  type Site,
  siteOf,
  unmaskedSignsIn,
  overlapBeside,
  overlapIn,
  printBits,
  type ReadField,
  type Scaling,
  type Unmasked,
  unmaskedFieldsBeside,
  widthOf,
} from '../../../graphics';
import { type Node } from '../../../syntax/tree';
import { covers, excerptOf, isBindingHost, isScript, textOf } from '../../../syntax/walk';
import { type Finding, type PlacedEdit, replace, type Rule } from '../rule';

export const fieldOverlap: Rule = {
  name: 'field-overlap',
  scaling: (scaling) => (scaling.direction === 'decode' ? (lacksMask(scaling) ?? readsTwice(scaling)) : undefined),
  node: (site) => packedOverEachOther(site) ?? codesOverEachOther(site),
};

function overlapping(span: Node, ...[lower, upper]: readonly (readonly [name: string, bits: string])[]): Finding {
  return { span, message: `These fields overlap: ${lower?.join(' fills bits ')}, and ${upper?.join(' bits ')}.` };
}

function packedOverEachOther(site: Site): Finding | undefined {
  const packing = inlinePackingAt(site);
  if (!packing) return undefined;
  const [lower, upper] = overlapIn(packing.fields) ?? [];
  if (!lower || !upper) return spillsSign(site.node, unmaskedSignsIn(packing));
  const finding = overlapping(site.node, [lower.label, printBits(lower)], [upper.label, printBits(upper)]);
  // Each later `|=` holds the same two fields again.
  return { ...finding, group: upper.input.site.node };
}

function codesOverEachOther(site: Site): Finding | undefined {
  const pair = overlapOfCodesAt(site);
  return (
    pair &&
    overlapping(site.node, ...pair.map(({ node, at, bits }) => [excerptOf(node), bitsOf({ shift: at, bits })] as const))
  );
}

function spillsSign(join: Node, fields: readonly PackedField[]): Finding | undefined {
  const [first] = fields;
  if (!first) return undefined;
  const [bits, scale] = [first.type.bits + 1, 2 ** first.type.bits - 1];
  return {
    span: join,
    group: first.input.site.node,
    message: `The ${bits}-bit signed field of ${first.label} has no mask: -1 gives the code -${scale}, whose sign sets every bit from ${first.shift + bits} up.`,
    fixes: () => [{ title: 'Mask the fields', edits: fields.map((field) => maskedInJoin(join, field)) }],
  };
}

function maskedInJoin(join: Node, { input, type }: PackedField): PlacedEdit | undefined {
  const part = joinedIn(join).find((each) => each.unit === input.site.node.unit && covers(each, input.site.node.start));
  const { operator, operands = [] } = (part && operationOf(part)) ?? {};
  const code = operator === '<<' ? operands[0] : part;
  if (!code) return undefined;
  // GLSL ES does not mix a signed mask with an unsigned code.
  const suffix = code.unit.dialect.library === 'glsl' && factsOf(siteOf(code)).type === 'uint' ? 'u' : '';
  return replace(code, withMask(code, `${2 ** (type.bits + 1) - 1}${suffix}`));
}

function withMask(node: Node, mask: string): string {
  const isLoose = node.kind === 'binary' || node.kind === 'conditional';
  return `(${isLoose ? `(${textOf(node)})` : textOf(node)} & ${mask})`;
}

function bitsOf({ shift, bits }: Pick<ReadField, 'shift' | 'bits'>): string {
  return printBits({ shift, type: { kind: 'unorm', bits } });
}

function readsTwice(scaling: Scaling): Finding | undefined {
  const [lower, upper] = overlapBeside(scaling) ?? [];
  if (!lower || !upper) return undefined;
  return {
    span: (lower.scaling ?? lower).site.node,
    message: `Two fields of this word overlap: one is read from bits ${bitsOf(lower)}, and another from bits ${bitsOf(upper)}.`,
  };
}

function lacksMask(scaling: Scaling): Finding | undefined {
  const fields = unmaskedFieldsBeside(scaling);
  const [first] = fields;
  if (!first?.scaling) return undefined;
  const {
    meantBits,
    shift,
    scaling: { scale, site },
  } = first;
  const example = printHex(2 ** (shift + meantBits + 1), shift + meantBits < 15 ? 16 : 32);
  return {
    span: site.node,
    message: `This ${meantBits}-bit field has no mask, so it keeps the bits above it: the word ${example} gives ${2 ** (meantBits + 1)}/${scale}, not 0.`,
    fixes: () => [
      {
        title: fields.length > 1 ? 'Mask the fields' : `Mask with ${scale}`,
        edits: fields.map((field) => masked(field, fields)),
      },
    ],
  };
}

/** Inside the conversion to a float. */
function integerIn(node: Node): Node | undefined {
  const { operator, operands = [] } = operationOf(node) ?? {};
  if (operator === 'convert') return operands[0];
  return node.kind === 'call' && widthOf(node) !== 1 ? node.args[node.args.length === 1 ? 0 : -1] : node;
}

function masked({ site, facts, meantBits }: Unmasked, all: readonly Unmasked[]): PlacedEdit | undefined {
  const node = integerIn(site.node);
  const isShared = all.some((other) => other.site.node === site.node && other.meantBits !== meantBits);
  // WGSL and the hosts do not mix a vector with a scalar here.
  const { library, family } = site.node.unit.dialect;
  if (!node || isShared || (site.path.length > 0 && (library === 'wgsl' || family === 'native'))) return undefined;
  const isSigned = isScript(node) || isBindingHost(node) || facts.low < 0;
  return replace(node, withMask(node, `${2 ** meantBits - 1}${isSigned ? '' : 'u'}`));
}
