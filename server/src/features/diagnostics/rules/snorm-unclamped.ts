import { printNumber } from '@shared/numbers/print';
import { factsOf, isGraphicsCode, mayBeAudio, operandFacts, signedBitsOf, undergoes } from '../../../graphics';
import { clampAtMinusOne } from '../math-edits';
import { type Rule } from '../rule';

export const snormUnclamped: Rule = {
  name: 'snorm-unclamped',
  scaling(scaling) {
    const { site, scale, direction } = scaling;
    if (direction !== 'decode' || site.node.kind !== 'binary' || (scale !== 127 && scale !== 32767)) return undefined;
    const bits = Math.log2(scale + 1) + 1;
    if (!operandFacts(scaling).every((facts) => signedBitsOf(facts) === bits && !facts.isTested)) return undefined;
    if (factsOf(site).isInteger || !isGraphicsCode(site.node) || mayBeAudio(site)) return undefined;
    if (undergoes(site, ({ kind }) => kind === 'clamp' || kind === 'test')) return undefined;
    return {
      span: site.node,
      message: `The code ${-scale - 1} decodes to ${printNumber((-scale - 1) / scale)} here; a GPU clamps it to -1.`,
      fixes: () => [{ title: 'Clamp at -1', edits: clampAtMinusOne(scaling) }],
    };
  },
};
