// The smallest format that glTF allows for each attribute of a mesh. glTF 2.0 §3.7.2, and KHR_mesh_quantization.

import { alignedTo } from '../../buffers/layout';
import { forEachValue } from '../../buffers/passes';
import { type ChannelRange, rangesOf } from '../../buffers/statistics';
import { type Surface } from '../../buffers/surface';
import { bulkRequantizer } from '../../codecs/bulk';
import { codeRange, isInteger } from '../../codecs/channel-type';
import { at, lookUp, words } from '../../collections';
import { parseFormat } from '../../formats/catalogue';
import { vectorName } from '../../formats/format';
import { type Work } from '../../work';
import { type MeshUse } from '../asset';

interface Allowed {
  readonly core?: string;
  readonly extension?: string;
  /** With the extension, after a scale and an offset that the node's transform undoes. */
  readonly fitted?: string;
  /** A core type, after a scale and an offset that KHR_texture_transform undoes. */
  readonly transformed?: string;
}

const SIGNED = 'snorm8 snorm16';
const UNSIGNED = 'unorm8 unorm16';

const ATTRIBUTES: Readonly<Record<string, Allowed>> = {
  POSITION: { extension: `${SIGNED} ${UNSIGNED}`, fitted: UNSIGNED },
  NORMAL: { extension: SIGNED },
  TANGENT: { extension: SIGNED },
  TEXCOORD: { core: UNSIGNED, extension: SIGNED, transformed: UNSIGNED },
  COLOR: { core: UNSIGNED },
  WEIGHTS: { core: UNSIGNED },
  JOINTS: { core: 'uint8 uint16' },
  indices: { core: 'uint8 uint16' },
};

const MORPH_TARGETS: Readonly<Record<string, Allowed>> = {
  POSITION: { extension: SIGNED },
  NORMAL: { extension: SIGNED },
  TANGENT: { extension: SIGNED },
  TEXCOORD: { core: `${SIGNED} ${UNSIGNED}` },
  COLOR: { core: `${SIGNED} ${UNSIGNED}` },
};

const CUSTOM_INTEGERS: Allowed = { core: 'uint8 sint8 uint16 sint16' };
const CUSTOM_FRACTIONS: Allowed = { core: `${UNSIGNED} ${SIGNED}` };

export interface MeshAttribute {
  readonly use: MeshUse;
  readonly surface: Surface;
}

export interface Option {
  readonly format: string;
  /** Of all its elements. */
  readonly bytes: number;
  readonly error: number;
  readonly needs: keyof Allowed;
}

/** The first is the attribute as it is. */
export type Options = readonly [Option, ...Option[]];

function allowedFor({ use: { semantic, isMorphTarget }, surface }: MeshAttribute): Allowed {
  const known = lookUp(isMorphTarget ? MORPH_TARGETS : ATTRIBUTES, semantic.replace(/_\d+$/, ''));
  if (known || !semantic.startsWith('_')) return known ?? {};
  return isInteger(at(surface.texel.format.channels, 0)) ? CUSTOM_INTEGERS : CUSTOM_FRACTIONS;
}

/** A vertex attribute's elements start on a multiple of 4 bytes. */
function bytesOf(elementBytes: number, { use, surface }: MeshAttribute): number {
  return surface.count * (use.semantic === 'indices' ? elementBytes : alignedTo(4, elementBytes));
}

interface Fit {
  readonly low: number;
  readonly span: number;
}

const ownFits = (ranges: readonly ChannelRange[]): Fit[] =>
  ranges.map(({ low, high }) => ({ low, span: high - low || 1 }));

/** The primitives of a mesh share one transform, and a scale that is not uniform would bend their normals. */
function sharedFits(ranges: readonly (readonly ChannelRange[])[]): Fit[] {
  const merged = (ranges[0] ?? []).map((first, channel) =>
    ranges
      .map((each) => each[channel] ?? first)
      .reduce((a, b) => ({ ...a, low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) })),
  );
  const span = Math.max(...merged.map(({ low, high }) => high - low)) || 1;
  return merged.map(({ low }) => ({ low, span }));
}

/** What is read back, for each channel. */
function storersOf(
  type: string,
  { use, surface }: MeshAttribute,
  fits: readonly Fit[] | undefined,
): ((value: number) => number)[] {
  const channel = at(parseFormat(type).format.channels, 0);
  const store = bulkRequantizer(channel, surface.convention);
  // An index may not be the highest of its type, which restarts a strip.
  const highest = codeRange(channel)[1] - Number(use.semantic === 'indices');
  if (isInteger(channel))
    return surface.keyed.map(() => (value) => (store(value) === value && value <= highest ? value : Infinity));
  return surface.keyed.map((_, index) => {
    const { low, span } = fits?.[index] ?? { low: 0, span: 1 };
    return (value) => low + span * store((value - low) / span);
  });
}

function* optionsOf(attribute: MeshAttribute, fits: readonly Fit[] | undefined): Work<Options> {
  const { surface } = attribute;
  const allowed = allowedFor(attribute);
  const current: Option = {
    format: surface.named.name,
    bytes: bytesOf(surface.named.format.bytes, attribute),
    error: 0,
    needs: 'core',
  };
  const candidates = (['core', 'extension', ...(fits ? (['fitted', 'transformed'] as const) : [])] as const)
    .flatMap((needs) => words(allowed[needs] ?? '').map((type) => ({ type, needs })))
    .map(({ type, needs }) => {
      const { name, format } = parseFormat(vectorName(type, surface.keyed.length));
      const storers = storersOf(type, attribute, needs === 'core' || needs === 'extension' ? undefined : fits);
      return { storers, option: { format: name, bytes: bytesOf(format.bytes, attribute), error: 0, needs } };
    })
    .filter(({ option }) => option.bytes < current.bytes);
  yield* forEachValue(surface, (channel, values) => {
    for (const { storers, option } of candidates) {
      const store = at(storers, channel);
      for (const value of values) option.error = Math.max(option.error, Math.abs(store(value) - value));
    }
  });
  return [current, ...candidates.map(({ option }) => option)];
}

/** One list for each attribute of one mesh. A morph target's offsets would have to be scaled too, so such a mesh is not fitted. */
export function* meshOptions(attributes: readonly MeshAttribute[]): Work<Options[]> {
  const canFit = !attributes.some(({ use }) => use.isMorphTarget);
  const positions = canFit ? attributes.filter(({ use }) => use.semantic === 'POSITION') : [];
  const positionRanges: ChannelRange[][] = [];
  for (const { surface } of positions) positionRanges.push(yield* rangesOf(surface));
  const positionFits = sharedFits(positionRanges);
  function* fitsOf(attribute: MeshAttribute): Work<Fit[] | undefined> {
    const { fitted, transformed } = allowedFor(attribute);
    if (!canFit || !(fitted ?? transformed)) return undefined;
    return attribute.use.semantic === 'POSITION' ? positionFits : ownFits(yield* rangesOf(attribute.surface));
  }
  const all: Options[] = [];
  for (const attribute of attributes) all.push(yield* optionsOf(attribute, yield* fitsOf(attribute)));
  return all;
}

const EFFORT = { core: 0, extension: 1, fitted: 2, transformed: 2 };

/** Among those of one size, the one that needs the least, and then the most exact. */
export function smallestOption([current, ...others]: Options, tolerance: number): Option {
  const [best = current] = others
    .filter(({ error }) => error <= tolerance)
    .sort((a, b) => a.bytes - b.bytes || EFFORT[a.needs] - EFFORT[b.needs] || a.error - b.error);
  return best;
}
