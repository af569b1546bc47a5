import { printNumber } from '@shared/numbers/print';
import {
  factsOf,
  isAdjustedByMethod,
  isGraphicsCode,
  mayBeAudio,
  misscaledFieldsBeside,
  operandFacts,
  operationOf,
  type Scaling,
  type Step,
  undergoes,
  unsignedBitsOf,
} from '../../../graphics';
import { isFollowedByHole } from '../../../syntax/search';
import { type Node } from '../../../syntax/tree';
import { isScript, textOf } from '../../../syntax/walk';
import { clampAtMinusOne } from '../math-edits';
import { type Offer, replace, type Rule } from '../rule';

/** Below this, masks and small divisors meet by chance. */
const NARROWEST = 5;
const WIDEST = 24;

/** The formula of the specifications, which shows that a signed value is expected. */
function isClampAtMinusOne({ kind, low }: Step): boolean {
  return kind === 'clamp' && low === -1;
}

/** A biased code is shifted down afterwards; a quotient is cut to an integer; an angle is scaled to a whole turn. */
function makesItUnsigned(step: Step): boolean {
  const { kind, rounding, amount = 0 } = step;
  if (kind === 'scale') return Math.abs(amount - Math.PI) < 0.01;
  return kind === 'bias' || kind === 'test' || rounding !== undefined || (kind === 'clamp' && !isClampAtMinusOne(step));
}

export const missingSignExtension: Rule = {
  name: 'missing-sign-extension',
  scaling(scaling) {
    const { site, scale, direction } = scaling;
    const bits = Math.log2(scale + 1) + 1;
    if (direction !== 'decode' || site.node.kind !== 'binary' || !Number.isInteger(bits)) return undefined;
    if (bits < NARROWEST || bits > WIDEST) return undefined;
    const lanes = operandFacts(scaling);
    if (!lanes.every((facts) => facts.field?.bits === bits && unsignedBitsOf(facts) === bits && !facts.isTested))
      return undefined;
    if (factsOf(site).isInteger || !isGraphicsCode(site.node) || mayBeAudio(site) || isFollowedByHole(site.node))
      return undefined;
    if (undergoes(site, makesItUnsigned) || isAdjustedByMethod(site)) return undefined;
    // Among unsigned fields, this is a wrong scale and no missing sign.
    if (misscaledFieldsBeside(scaling).length > 0) return undefined;
    const allOnes = 2 ** bits - 1;
    return {
      span: site.node,
      message: `This ${bits}-bit field is unsigned, but ${scale} is the scale of snorm${bits}: the code for -1/${scale} reads as ${allOnes}/${scale} = ${printNumber(allOnes / scale, 5)}, and nothing is ever negative.`,
      fixes: () => [lanes.length === 1 && site.path.length === 0 && extendSign(scaling)],
    };
  },
};

/** How each language converts to a float and to a signed integer. */
const CASTS = {
  wgsl: ['f32', 'i32'],
  c: ['(float)', '(int)'],
  csharp: ['(float)', '(int)'],
  script: ['', ''],
  glsl: ['float', 'int'],
  hlsl: ['float', 'int'],
  metal: ['float', 'int'],
} as const;

function signExtended(operand: Node, signBit: number): string {
  const { library } = operand.unit.dialect;
  const { operator, operands = [], type, by } = operationOf(operand) ?? {};
  const inner = textOf((operator === 'convert' && operands[0]) || operand);
  if (library === 'rust') return `((${inner} as i32 ^ ${signBit}) - ${signBit}) as ${by}`;
  const [float, int] = CASTS[library];
  const field = isScript(operand) && operand.kind === 'group' ? inner : `${int}(${inner})`;
  return `${type?.scalar === 'half' ? by : float}((${field} ^ ${signBit}) - ${signBit})`;
}

function extendSign(scaling: Scaling): Offer | false {
  const {
    site,
    scale,
    operand: { node },
  } = scaling;
  // Rust's float type shows only in a cast.
  if (node.unit.dialect.library === 'rust' && node.kind !== 'cast') return false;
  const extended = replace(node, signExtended(node, scale + 1));
  const clamp = undergoes(site, isClampAtMinusOne) ? [] : clampAtMinusOne(scaling);
  // Of two edits at one place, the call's name comes first.
  return { title: 'Extend the sign, and clamp at -1', edits: [...clamp.slice(0, -1), extended, ...clamp.slice(-1)] };
}
