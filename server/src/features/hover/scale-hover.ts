// The constants in a hand-written conversion.

import { type ChannelType, codeRange, typeName } from '@shared/codecs/channel-type';
import { CONVENTIONS } from '@shared/codecs/conventions';
import { decode, printDecoded } from '@shared/codecs/decode';
import { at } from '@shared/collections';
import { printNumber } from '@shared/numbers/print';
import {
  type Conversion,
  conversionAfterMask,
  conversionOf,
  dividesByteBy256,
  factsOf,
  isWhole,
  openConversionAt,
  operandFacts,
  type Outcome,
  outcomeOf,
  outcomesOf,
  type Reading,
  type Scaling,
  scalingAt,
  type SignedExpansion,
  signedExpansionAt,
  siteOf,
  symmetricOffsetOf,
} from '../../graphics';
import { type Node } from '../../syntax/tree';
import { isBindingHost, textOf } from '../../syntax/walk';
import { fileNote, headline } from './cells';
import { bold, code, paragraphs, type Part, sentences } from './markdown';
import { type HoverProvider } from './provider';

/** Where the constant is a scale, a field's mask or a part of `* 2 - 1`. Uses that disagree give nothing. */
export function operandHover(reading: Reading): string | undefined {
  const { operands } = reading;
  const expansion = operands.map(signedExpansionAt).find(Boolean);
  if (expansion) return describeExpansion(expansion);
  const scalings = operands.flatMap((operand) => scalingAt(operand) ?? []);
  const scaled = scalings.flatMap((scaling) => conversionOf(scaling) ?? []);
  const [first, ...others] =
    scaled.length > 0 ? scaled : operands.flatMap((operand) => conversionAfterMask(operand) ?? []);
  if (!first)
    return scalings.length > 0 && scalings.every(dividesByteBy256) ? describeFixedPoint(at(scalings, 0)) : undefined;
  if (others.some(({ type }) => typeName(type) !== typeName(first.type))) return undefined;
  const isElsewhere = first.scaling.site.node.unit !== reading.node.unit || reading.node.kind === 'name';
  const isMask = scaled.length === 0;
  return paragraphs(
    describeConversion(first),
    isMask && describeField(first),
    !isMask && isElsewhere && headline(reading),
  );
}

function describeFixedPoint(scaling: Scaling): string {
  return paragraphs(
    `${quoted(scaling)} divides a byte by 256, so ${bold('255 does not reach 1')}: it gives 0.99609375.`,
    'That is right for fixed point. A unorm8 code is divided by 255.',
  );
}

function quoted({ site }: Scaling): string {
  return code(textOf(site.node)) + fileNote(site.node);
}

function describeConversion(conversion: Conversion): string {
  const { scaling, type, style, isAssumed } = conversion;
  if (style === 'symmetric') return describeSymmetric(scaling, type.bits);
  const statement = `${quoted(scaling)} ${scaling.direction}s ${bold(typeName(type))}`;
  const title = isAssumed
    ? `If the ${scaling.direction === 'encode' ? 'value' : 'code'} has a sign, ${statement}`
    : statement;
  if (scaling.direction === 'decode') return paragraphs(title, describeDecode(scaling, type));
  const outcome = outcomeOf(scaling);
  return paragraphs(
    title,
    style === 'bins'
      ? describeBins(scaling, outcome)
      : (describeEarlyInteger(scaling) ?? sentences(describeEncode(outcome, type), describeHabits(outcome))),
  );
}

/** Where Rust and C# differ from what a C programmer expects. */
function describeHabits(outcome: Outcome | undefined): Part {
  const { rounder, holder } = outcome ?? {};
  if (!rounder || !isBindingHost(rounder.site.node)) return undefined;
  return sentences(
    rounder.ties === 'even' && 'A tie goes to the even code.',
    holder?.type?.saturates && `${code(`as ${holder.by}`)} saturates.`,
  );
}

function describeField({ scaling }: Conversion): Part {
  const [only, another] = operandFacts(scaling);
  const { shift, bits = 0 } = (!another && only?.field) || {};
  return shift !== undefined && `The field is bits ${shift} to ${shift + bits - 1}.`;
}

function describeDecode({ site, scale }: Scaling, type: ChannelType): string {
  if (factsOf(site).isInteger)
    return `This is an integer division, which truncates: every code below ${scale} gives 0.`;
  const printed = (value: number): string => printDecoded(decode(value, type, CONVENTIONS.d3d9));
  const [lowest] = codeRange(type);
  return sentences(
    `Code ${scale} is exactly 1, and one step is ${printed(1)}.`,
    lowest < 0 && `Code ${lowest} gives ${printed(lowest)}, which a GPU clamps to -1.`,
  );
}

/** `* 255.999`, truncated, gives every code an equal share of the range. */
function describeBins({ scale }: Scaling, outcome: Outcome | undefined): string {
  const highest = Math.floor(scale);
  const { rounding, bias, rounder } = outcome ?? {};
  if (rounder && (rounding === 'round' || rounding === 'ceil' || bias === 0.5))
    return `It then rounds, through ${code(rounder.by)}, so 1 becomes ${highest + 1}, which does not fit. This scale is meant to be truncated.`;
  const quarter = `0.25 becomes ${Math.floor(scale / 4)}, where a GPU stores ${Math.round(highest / 4)}`;
  const differs = Math.floor(scale / 4) !== Math.round(highest / 4);
  return sentences(
    `Truncated, a scale of ${printNumber(scale, 9)} takes 1 to ${highest}, and makes the codes about equally wide.`,
    `A GPU rounds instead, so a code can differ by one${differs ? `: ${quarter}` : ''}.`,
  );
}

/** How `(v + 1) * 127.5` or `v * 127.5 + 127.5`, each with or without a further half, becomes a code. */
function describeSymmetricRounding(scaling: Scaling): Part {
  const { rounding, bias, rounder } = outcomeOf(scaling) ?? {};
  if (!rounder || rounding === 'ceil' || typeof bias !== 'number') return undefined;
  const half = bias + symmetricOffsetOf(scaling) - scaling.scale;
  if (half === (rounding === 'round' ? 0 : 0.5)) return `It **rounds** to nearest, through ${code(rounder.by)}.`;
  return half === 0 && `It **truncates**, through ${code(rounder.by)}, so the error reaches a whole step.`;
}

function describeSymmetric(scaling: Scaling, bits: number): string {
  const { direction } = scaling;
  const nearZero = printDecoded(decode(0, { kind: 'snorm', bits }, CONVENTIONS['gl-legacy']));
  return paragraphs(
    `${quoted(scaling)} ${direction}s with the scale of ${bold(`snorm${bits}`)} in GL ≤ 4.1, which is also unorm${bits} stretched over [-1, 1]`,
    `Both ends are exact, but there is **no exact zero**: the nearest values are ±${nearZero}.`,
    direction === 'encode' && describeSymmetricRounding(scaling),
  );
}

/** `uint(x) * 255` has lost its fraction before the scale, unless a division follows, as in `code * 255 / 31`. */
function describeEarlyInteger(scaling: Scaling): string | undefined {
  const division = outcomesOf(scaling).find(({ steps }) => steps[0]?.by === '/')?.steps[0];
  if (division)
    return factsOf(division.site).isInteger ? 'The integer division that follows **truncates**.' : undefined;
  if (!operandFacts(scaling).every(isWhole)) return undefined;
  return `${code(textOf(scaling.operand.node))} is an integer before it is scaled, so the result is a multiple of ${scaling.scale}: there are no codes between.`;
}

function describeHalfAdded({ rounding, bias }: Outcome, through: string, type: ChannelType): string {
  const highest = codeRange(type)[1];
  if (rounding === 'round' || rounding === 'ceil')
    return `It adds a half and then ${through} rounds, so the codes are too large.`;
  const isUneven = type.kind === 'snorm' && (bias === 0.5) === (rounding === 'truncate');
  const negatives =
    bias === 0.5
      ? `Negative values come out one too high: -1 becomes ${1 - highest}.`
      : `Negative values come out one too low: -1 becomes ${-1 - highest}.`;
  return sentences(
    `It **rounds** to nearest, by adding a half before ${through}: 0.5 becomes ${(highest + 1) / 2}.`,
    isUneven && negatives,
  );
}

function describeEncode(outcome: Outcome | undefined, type: ChannelType): string {
  const highest = codeRange(type)[1];
  const [below, above] = [(highest - 1) / 2, (highest + 1) / 2];
  const { rounding, bias, rounder } = outcome ?? {};
  const through = code(rounder?.by ?? '');
  if (outcome && (bias === 0.5 || bias === 'signed half'))
    return rounder
      ? describeHalfAdded(outcome, through, type)
      : 'A half is added, so that a later truncation **rounds** to nearest.';
  if (rounding === 'round') return `It **rounds** to nearest, through ${through}, so the error is at most half a step.`;
  if (!rounding || !Number.isInteger(bias))
    return `This expression does not show how the result is rounded. A GPU stores 0.5 as ${above}; truncating would give ${below}.`;
  if (rounding === 'ceil') return `It **rounds up**, through ${through}, so the error reaches a whole step.`;
  return `It **truncates**, through ${through}: 0.5 becomes ${below}, where a GPU stores ${above}, and the error reaches a whole step.`;
}

function describeExpansion({ site, bits, isAssumed }: SignedExpansion): string {
  const middle = 2 ** (bits - 1);
  // 2c/U - 1 is the old OpenGL SNORM rule, with the codes shifted by half their range.
  const gives = (unormCode: number): string =>
    `code ${unormCode} gives ${printDecoded(decode(unormCode - middle, { kind: 'snorm', bits }, CONVENTIONS['gl-legacy']))}`;
  const [expression, outcome] = [code(textOf(site.node)), 'to [-1, 1], with **no exact zero**'];
  return paragraphs(
    isAssumed
      ? `If the texture is unorm${bits}, ${expression} expands it ${outcome}`
      : `${expression} expands unorm${bits} ${outcome}`,
    `Around the middle, ${gives(middle - 1)} and ${gives(middle)}. An SNORM format stores 0 exactly.`,
  );
}

/** How many operators may lie between a token and the `(1 << bits) - 1` that it is in. */
const DEEPEST_TOKEN = 7;

/** On any part of `(1 << bits) - 1`, where the width is not a constant. */
export const openScaleHover: HoverProvider = ({ node }) => {
  let around: Node | undefined = node;
  for (let depth = 0; around && depth < DEEPEST_TOKEN; depth++, around = around.parent) {
    const conversion =
      around.kind === 'binary' && around.operator === '-' ? openConversionAt(siteOf(around)) : undefined;
    if (!conversion) continue;
    const { scaling, width, isSigned } = conversion;
    const markdown = paragraphs(
      `${quoted(scaling)} ${scaling.direction}s ${bold(isSigned ? 'snorm' : 'unorm')} with ${code(textOf(width))} bits`,
      `The highest code, ${code(textOf(around))}, is exactly 1.`,
    );
    return { markdown, span: node };
  }
  return undefined;
};
