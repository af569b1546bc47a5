import { printNumber } from '@shared/numbers/print';
import {
  factsOf,
  feedsOnly,
  isFixed,
  isGivenAsColour,
  isGraphicsCode,
  isIntegerType,
  isOnlyColour,
  operandFacts,
  outcomesOf,
  type Scaling,
  type Step,
  typeOf,
  unsignedBitsOf,
  widthOf,
} from '../../../graphics';
import { descendants, textOf } from '../../../syntax/walk';
import { floatLiteral } from '../edits';
import { type Fix, replace, type Rule } from '../rule';

function makesFloat({ kind, type }: Step): boolean {
  return kind === 'cast' && type?.scalar !== undefined && !isIntegerType(type.scalar);
}

export const integerDivision: Rule = {
  name: 'integer-division',
  scaling(scaling) {
    const { site, scale, direction } = scaling;
    // A colour's bytes over 256 are as black as those over 255.
    const bits = Number.isInteger(Math.log2(scale)) && isGivenAsColour(site) ? Math.log2(scale) : Math.log2(scale + 1);
    if (direction !== 'decode' || site.node.kind !== 'binary' || !factsOf(site).isInteger) return undefined;
    if (bits < 4 || !operandFacts(scaling).every((facts) => unsignedBitsOf(facts) === bits)) return undefined;
    // Left as an integer, the quotient says whether the code is the highest.
    const next = outcomesOf(scaling).map(({ steps }) => steps.find((step) => step.kind !== 'cast' || makesFloat(step)));
    const use = next.find(
      (step) =>
        step && (makesFloat(step) || (step.kind === 'scale' && step.amount !== undefined && isGraphicsCode(site.node))),
    );
    if (!use && !isGivenAsColour(site)) return undefined;
    const middle = 2 ** (bits - 1);
    return {
      span: site.node,
      message: `This divides in integers, so every code below ${scale} gives 0: ${middle} gives 0, not ${printNumber(middle / (2 ** bits - 1), 5)}.`,
      fixes: () => [use?.kind === 'scale' ? multiplyFirst(scaling, use) : divideByFloat(scaling, 2 ** bits - 1)],
    };
  },
};

function multiplyFirst(
  { site, operand, factor, scale }: Scaling,
  { site: { node }, amount = Infinity }: Step,
): Fix | false {
  // The product must still fit. Rust does not widen a narrow integer by itself.
  const types = node.unit.dialect.library === 'rust' ? [...descendants(operand.node)].map(typeOf) : [];
  const bits = Math.min(32, ...types.map((type) => (type?.kind === 'number' && type.bits) || 32));
  if (Math.abs(scale * amount) >= 2 ** (bits - 1)) return false;
  if (node.kind !== 'binary' || node.operator !== '*' || node.left !== site.node) return false;
  return {
    title: 'Multiply first',
    edits: [replace(node, `${textOf(operand.node)} * ${textOf(node.right)} / ${textOf(factor)}`)],
  };
}

/** GLSL ES, WGSL, Metal and the hosts' vectors do not convert the other operand by themselves. */
function divideByFloat(scaling: Scaling, highest: number): Fix | false {
  const { site, factor } = scaling;
  const { library } = factor.unit.dialect;
  const converts = library === 'hlsl' || (['c', 'csharp'].includes(library) && (widthOf(site.node) ?? 1) === 1);
  // An integer variable on the way would cut the quotient short again, and another use may need an integer.
  const staysFloat =
    outcomesOf(scaling).every(({ rounder }) => !rounder) &&
    (isOnlyColour(site) || feedsOnly(site, ({ steps }) => steps.some(makesFloat), {}));
  const literal = floatLiteral(highest, factor);
  return (
    converts && staysFloat && isFixed(factor) && { title: `Divide by ${literal}`, edits: [replace(factor, literal)] }
  );
}
