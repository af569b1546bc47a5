import { type JSX } from 'preact';
import { bulkRequantizer } from '@shared/codecs/bulk';
import { isInteger, typeName } from '@shared/codecs/channel-type';
import { type Encoding } from '@shared/codecs/encode';
import { range } from '@shared/collections';
import { storableRange } from '@shared/formats/precision';
import { toNumber } from '@shared/numbers/binary-float';
import { printNumber } from '@shared/numbers/print';
import { linearRule, numeratorOf } from '@shared/codecs/linear-rule';
import { linearScale, Plot } from './plot';

const HEIGHT = 140;
const LEFT = 76;

/** Beyond this the teeth are narrower than a pixel, and their envelope is drawn. */
const MOST_TEETH = 1024;
const SAMPLES = 8191;

type Point = readonly [value: number, error: number];

interface Curve {
  readonly low: number;
  readonly high: number;
  readonly worst: number;
  /** Undefined where only the envelope can be drawn. */
  readonly points: readonly Point[] | undefined;
}

function sawtooth({ type, convention }: Encoding): Curve {
  const rule = linearRule(type, convention);
  const [low, high] = storableRange(type, convention);
  const worst = rule.multiplier / rule.denominator / 2;
  const teeth = rule.highestCode - rule.lowestCode + 1;
  const tooth = (index: number): Point[] => {
    const value = numeratorOf(rule.lowestCode + index, rule) / rule.denominator;
    return [Math.max(value - worst, low), Math.min(value + worst, high)].map((end) => [end, value - end]);
  };
  return { low, high, worst, points: teeth <= MOST_TEETH ? range(teeth).flatMap(tooth) : undefined };
}

/** Where the steps differ in size. A float's range is the powers of two up to the value. */
function sampled({ type, convention, input }: Encoding): Curve {
  const value = toNumber(input.written);
  const [least, most] = storableRange(type, convention);
  const reach = type.kind === 'float' && value ? Math.min(2 ** Math.ceil(Math.log2(Math.abs(value)) + 0.5), most) : 1;
  const [low, high] = value < 0 && least < 0 ? [-reach, 0] : [0, reach];
  const store = bulkRequantizer(type, convention);
  const points = range(SAMPLES + 1).map((index): Point => {
    const each = low + ((high - low) * index) / SAMPLES;
    return [each, store(each) - each];
  });
  return { low, high, worst: Math.max(...points.map(([, error]) => Math.abs(error))), points };
}

/** Nothing for integers and float32, which store a value as it is, or for RGB9E5, whose steps depend on all three channels. */
export function ErrorCurve({ encoding }: { encoding: Encoding }): JSX.Element | null {
  const { type, convention, input, error, clamped } = encoding;
  if (isInteger(type) || type.kind === 'mantissa' || (type.kind === 'float' && type.bits === 32)) return null;
  const { low, high, worst, points } = (type.kind === 'float' || type.kind === 'srgb' ? sampled : sawtooth)(encoding);
  const draw = (width: number): JSX.Element => {
    const [x, y] = [linearScale([low, high], [LEFT, width - 24]), linearScale([-worst, worst], [HEIGHT - 24, 10])];
    return (
      <>
        {points ? (
          <polyline class="curve" points={points.map(([value, size]) => `${x(value)},${y(size)}`).join(' ')} />
        ) : (
          <rect class="envelope" x={x(low)} y={y(worst)} width={x(high) - x(low)} height={y(-worst) - y(worst)} />
        )}
        <line class="axis" x1={x(low)} x2={x(high)} y1={y(0)} y2={y(0)} />
        {[-worst, 0, worst].map((level) => (
          <text x={LEFT - 8} y={y(level) + 4} text-anchor="end">
            {printNumber(level, 3)}
          </text>
        ))}
        {[low, (low + high) / 2, high].map((value) => (
          <text x={x(value)} y={HEIGHT - 4} text-anchor="middle">
            {printNumber(value, 4)}
          </text>
        ))}
        {error && !clamped && Math.abs(toNumber(error)) <= 1.01 * worst && (
          <circle class="dot" cx={x(toNumber(input.written))} cy={y(toNumber(error))} r={5} />
        )}
      </>
    );
  };
  return (
    <>
      <h3>
        Error of {typeName(type)} in {convention.label}, from {printNumber(low, 4)} to {printNumber(high, 4)}
      </h3>
      <Plot label="Error across the range" height={HEIGHT} draw={draw} />
    </>
  );
}
