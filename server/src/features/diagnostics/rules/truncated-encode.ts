import { codeRange } from '@shared/codecs/channel-type';
import { words } from '@shared/collections';
import {
  factsOf,
  isGraphicsCode,
  isNamedLike,
  isWhole,
  keepsRemainder,
  mayBeAudio,
  outcomesOf,
  placesToRound,
  truncatingArray,
} from '../../../graphics';
import { isScript } from '../../../syntax/walk';
import { rounding } from '../math-edits';
import { type Rule } from '../rule';

export const truncatedEncode: Rule = {
  name: 'truncated-encode',
  scaling(scaling) {
    const { scale, site, direction } = scaling;
    const { node } = site;
    if (direction !== 'encode' || ![127, 255, 32767, 65535].includes(scale) || node.kind !== 'binary') return undefined;
    const array = outcomesOf(scaling)
      .map(truncatingArray)
      .find((each) => each && codeRange(each.element)[1] === scale);
    const facts = array && factsOf(site);
    // Noise has no right code to miss. In C a value of unknown type may be an integer.
    if (!array || !facts || isWhole(facts) || facts.isRandom || isNamedLike(site, words('rand random')))
      return undefined;
    if (!isScript(node) && (!facts.type || !isGraphicsCode(node))) return undefined;
    if (array.element.bits === 16 && mayBeAudio(site)) return undefined;
    if (keepsRemainder(scaling)) return undefined;
    return {
      span: node,
      message: `${array.name} truncates: 0.5 × ${scale} is stored as ${(scale - 1) / 2}, where a GPU stores ${(scale + 1) / 2}, and only exactly 1 reaches ${scale}.`,
      fixes() {
        const places = placesToRound(scaling, array);
        return [places && rounding(places)];
      },
    };
  },
};
