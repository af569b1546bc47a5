import { type JSX } from 'preact';
import { codeRange } from '@shared/codecs/channel-type';
import { digitsFor } from '@shared/codecs/decode';
import { printCode } from '@shared/codecs/explain';
import { at, groupBy, range } from '@shared/collections';
import { type Inspected } from '@shared/conversions/inspected';
import { toNumber } from '@shared/numbers/binary-float';
import { printNumber } from '@shared/numbers/print';
import { linearScale, Plot, type Scale } from './plot';

const LINE_HEIGHT = 42;
const TOP = 22;
const LABEL_WIDTH = 84;
const MARGIN = 28;
const CHARACTER_WIDTH = 7;
/** How many codes on each side of the chosen one may be drawn. */
const NEIGHBOURS = 16;

/** Up to this many bits, every code is drawn. */
const WHOLE_RANGE_BITS = 4;

type Window = readonly [low: number, high: number];

interface Tick {
  readonly codes: readonly [number, ...number[]];
  readonly value: number;
}

function ticksOf({ encoding: { type, code }, decode }: Inspected): Tick[] {
  const [lowest, highest] = codeRange(type);
  const [first, last] = [Math.max(code - NEIGHBOURS, lowest), Math.min(code + NEIGHBOURS, highest)];
  const valueOf = (each: number): number => toNumber(decode(each).value);
  return groupBy(
    range(last - first + 1).map((index) => first + index),
    (each) => String(valueOf(each)),
  )
    .map((codes) => ({ codes, value: valueOf(codes[0]) }))
    .filter(({ value }) => Number.isFinite(value));
}

/** A few codes on each side of those that are chosen. Undefined where the value is stored as NaN. */
function windowOf(lines: readonly Inspected[]): Window | undefined {
  const { type } = at(lines, 0).encoding;
  const reach = type.bits > 16 ? 1 : 3;
  const values = lines.flatMap((line) =>
    ticksOf(line)
      .filter(({ codes }) => type.bits <= WHOLE_RANGE_BITS || Math.abs(codes[0] - line.encoding.code) <= reach)
      .map(({ value }) => value),
  );
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return low < high ? [low, high] : undefined;
}

/** The chosen code is always named, and another where there is room beside those that are. */
function labelledTicks(
  ticks: readonly Tick[],
  chosen: number,
  widthOf: (tick: Tick) => number,
  scale: Scale,
): Set<Tick> {
  const distanceOf = ({ codes }: Tick): number => Math.min(...codes.map((code) => Math.abs(code - chosen)));
  const labelled = new Set<Tick>();
  for (const tick of ticks.toSorted((a, b) => distanceOf(a) - distanceOf(b))) {
    const isClear = (other: Tick): boolean =>
      Math.abs(scale(tick.value) - scale(other.value)) > (widthOf(tick) + widthOf(other)) / 2 + CHARACTER_WIDTH;
    if ([...labelled].every(isClear)) labelled.add(tick);
  }
  return labelled;
}

interface LineProps {
  readonly line: Inspected;
  readonly y: number;
  readonly scale: Scale;
  readonly window: Window;
}

function Line({ line, y, scale, window: [low, high] }: LineProps): JSX.Element {
  const { type, convention, code } = line.encoding;
  const slack = (high - low) / 1000;
  const isInside = (value: number): boolean => value >= low - slack && value <= high + slack;
  const all = ticksOf(line);
  const ticks = all.filter(({ value }) => isInside(value));
  const thresholds = all.slice(0, -1).flatMap(({ codes }) => line.thresholdAbove(at(codes, codes.length - 1)) ?? []);
  const labelOf = ({ codes }: Tick): string => codes.map((each) => printCode(each, type)).join(', ');
  const labelled = labelledTicks(ticks, code, (tick) => CHARACTER_WIDTH * labelOf(tick).length, scale);
  return (
    <g>
      <text x={0} y={y + 4}>
        {convention.label}
      </text>
      <line class="axis" x1={scale(low)} x2={scale(high)} y1={y} y2={y} />
      {thresholds.filter(isInside).map((value) => (
        <line class="threshold" x1={scale(value)} x2={scale(value)} y1={y - 10} y2={y + 10} />
      ))}
      {ticks.map((tick) => {
        const [x, isChosen] = [scale(tick.value), tick.codes.includes(code)];
        return (
          <g class={isChosen ? 'tick chosen' : 'tick'}>
            <title>{`${labelOf(tick)}: ${printNumber(tick.value, digitsFor(type))}`}</title>
            <line x1={x} x2={x} y1={y - 7} y2={y + 7} />
            {isChosen && <circle cx={x} cy={y} r={4.5} />}
            {labelled.has(tick) && (
              <text x={x} y={y + 22} text-anchor="middle">
                {labelOf(tick)}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}

export function NumberLines({ lines }: { lines: readonly Inspected[] }): JSX.Element | null {
  const window = windowOf(lines);
  if (!window) return null;
  const { type, input } = at(lines, 0).encoding;
  const value = toNumber(input.written);
  const heightOf = (index: number): number => TOP + 12 + index * LINE_HEIGHT;
  const draw = (width: number): JSX.Element => {
    const scale = linearScale(window, [LABEL_WIDTH + MARGIN, width - MARGIN]);
    const shown = Math.min(Math.max(value || 0, window[0]), window[1]);
    const label = `${value < window[0] ? '← ' : ''}${printNumber(value, digitsFor(type))}${value > window[1] ? ' →' : ''}`;
    const half = (CHARACTER_WIDTH * label.length) / 2;
    const landmarks = [-1, 0, 1].filter((mark) => mark >= window[0] - 1e-12 && mark <= window[1] + 1e-12);
    // A marker breaks off at each row of codes, so that it covers none.
    const marker = (position: number, text: string, kind: string): JSX.Element => (
      <g class={kind}>
        {lines.map((_, index) => (
          <line x1={scale(position)} x2={scale(position)} y1={heightOf(index) - 16} y2={heightOf(index) + 10} />
        ))}
        <text
          x={Math.min(scale(position), width - (CHARACTER_WIDTH * text.length) / 2)}
          y={TOP - 10}
          text-anchor="middle"
        >
          {text}
        </text>
      </g>
    );
    return (
      <>
        {landmarks.map((mark) =>
          marker(mark, Math.abs(scale(mark) - scale(shown)) > half + 16 ? String(mark) : '', 'landmark'),
        )}
        {marker(shown, label, 'value')}
        {lines.map((line, index) => (
          <Line line={line} y={heightOf(index)} scale={scale} window={window} />
        ))}
      </>
    );
  };
  return <Plot label="Number lines" height={TOP + LINE_HEIGHT * lines.length} draw={draw} />;
}
