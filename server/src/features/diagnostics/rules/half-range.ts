import { FLOAT16, largestFinite, lowestExponent, roundToFloat, toNumber } from '@shared/numbers/binary-float';
import { printDecimal } from '@shared/numbers/print';
import { multiply, power, rational } from '@shared/numbers/rational';
import {
  encodeRouted,
  goesOnlyTo,
  type Reading,
  type Route,
  routedInput,
  type Scalar,
  targetChannels,
} from '../../../graphics';
import { isLiteral } from '../../../syntax/walk';
import { floatInPlaceOf } from '../../snap';
import { containerOf } from '../edits';
import { type Finding, type Fix, replace, type Rule } from '../rule';

const LARGEST = largestFinite(FLOAT16);

export const halfRange: Rule = {
  name: 'half-range',
  constant(reading) {
    const { half, node, constant } = reading;
    // A half constant is reported where it is defined, not at each use.
    const isHalfHere = constant[0].type === 'half' ? isLiteral(node) : half && !half.assumption && !half.isDoubtful;
    return isHalfHere ? lostValue(reading, half, ({ value }) => toNumber(roundToFloat(value, FLOAT16))) : undefined;
  },
  stored(reading, route) {
    const [named] = route.takes === 'value' && !route.assumption ? route.formats : [];
    if (!named || reading.constant[0].type === 'half') return undefined;
    return lostValue(reading, route, (scalar, index) => {
      const channel = targetChannels(reading, named, index).find(({ kind, bits }) => kind === 'float' && bits === 16);
      return channel ? toNumber(encodeRouted(routedInput(scalar, route), channel, route).decoded.value) : NaN;
    });
  },
};

function lostValue(
  reading: Reading,
  route: Route | undefined,
  storedAs: (scalar: Scalar, index: number) => number,
): Finding | undefined {
  for (const [index, scalar] of reading.constant.entries()) {
    const [written, stored] = [toNumber(scalar.value), storedAs(scalar, index)];
    if (written === 0 || !Number.isFinite(written) || (stored !== 0 && Math.abs(stored) !== Infinity)) continue;
    const outcome =
      stored === 0
        ? '0 in a 16-bit float, whose smallest value is 5.96e-8'
        : `infinity in a 16-bit float, whose largest value is ${LARGEST}${route?.rejectsOverflow ? '; WGSL does not permit that' : ''}`;
    return {
      span: reading.node,
      group: containerOf(reading.node),
      message: `${printDecimal(scalar.value)} becomes ${outcome}.`,
      fixes: () => [
        (scalar.type === 'half' || !route || goesOnlyTo(reading, route)) &&
          nearestUsable(reading, written, stored === 0),
      ],
    };
  }
  return undefined;
}

function nearestUsable({ node, site, constant }: Reading, written: number, underflows: boolean): Fix | false {
  // Many GPUs flush denormals, so the smallest normal half is the safe one.
  const value = multiply(
    underflows ? power(2, lowestExponent(FLOAT16)) : rational(LARGEST),
    rational(Math.sign(written)),
  );
  const text = floatInPlaceOf(node, value);
  const title = `Replace with ${text}, the ${underflows ? 'smallest normal' : 'largest'} half`;
  return (
    text !== undefined && constant.length === 1 && site.path.length === 0 && { title, edits: [replace(node, text)] }
  );
}
