// A format's name.

import { type ChannelType, isInteger, typeName } from '@shared/codecs/channel-type';
import { type Convention } from '@shared/codecs/conventions';
import { asFloat32, encode } from '@shared/codecs/encode';
import { linearRule, printRule } from '@shared/codecs/linear-rule';
import { groupBy } from '@shared/collections';
import {
  conventionOf,
  hasFixedSize,
  isPlain,
  type NamedFormat,
  type NamedPlainFormat,
  labelOf,
  notesOn,
  usualNameOf,
} from '@shared/formats/catalogue';
import { engineNamesOf, type Spelled } from '@shared/formats/engines';
import { type OpenName } from '@shared/formats/engines/open-names';
import { type BlockFormat, describeChannels, type PlainFormat, valueChannels } from '@shared/formats/format';
import { listedNames } from '@shared/formats/gl-internal';
import { precisionOf } from '@shared/formats/precision';
import { printSampled, samplingNote } from '@shared/formats/sampling';
import { type ShaderType, shaderTypeOf } from '@shared/formats/shader-types';
import { type WebGlVersion } from '@shared/formats/webgl-uploads';
import { printCount, printList, printNumber } from '@shared/numbers/print';
import { HALF, ONE, type Rational, ZERO } from '@shared/numbers/rational';
import { enginesOf, formatBehind, formatNamedBy } from '../../graphics';
import { isScript, keyOf } from '../../syntax/walk';
import { bitPicture } from './bit-picture';
import { conventionCell } from './cells';
import { internalFormatNotes, sizedChoicesTable } from './internal-format';
import { bold, code, dotted, lines, paragraphs, type Part, sentences, table } from './markdown';
import { type HoverProvider, type HoverRequest, withOwnFirst } from './provider';

function nameCard(spelled: Spelled, { node, conventions }: HoverRequest): string {
  if ('choices' in spelled) return openCard(spelled);
  const notes = isPlain(spelled) && spelled.api === 'gl' ? internalFormatNotes(spelled, isScript(node)) : [];
  return formatCard(spelled, conventions, { notes, isWebGl: isScript(node), engines: enginesOf(node.unit) });
}

export const formatNameHover: HoverProvider = (request) => {
  const { node } = request;
  const spelled = formatNamedBy(node);
  return spelled && { markdown: nameCard(spelled, request), span: node.kind === 'property' ? keyOf(node) : node };
};

export const formatConstantHover: HoverProvider = (request) => {
  const spelled = formatBehind(request.node);
  return spelled && { markdown: nameCard(spelled, request), span: request.node };
};

function openCard({ name, settledBy, choices, notes = [] }: OpenName): string {
  const rows = choices.map((format) => [
    format.kind === 'plain' ? describeChannels(format) : format.key,
    format.kind === 'plain'
      ? format.fields
          .map((field) => field.name)
          .reverse()
          .join('')
      : `${format.width}×${format.height} blocks`,
    String(format.bytes),
    code(usualNameOf(format)),
  ]);
  return paragraphs(
    `The format of ${bold(code(name))} depends on ${settledBy}. It may be:`,
    table(['format', 'from the high bit', '>bytes', 'name'], rows),
    sentences(...notes),
  );
}

// OpenGL 4.1 §3.7.2 and §3.8.3.
const LEGACY_TEXTURES = 'GL ≤ 4.1 uses its rule for vertex attributes; its SNORM textures follow the newer one.';

const TYPE_ALONE = `A texture's ${code('format')} says how many channels there are, and whether they are normalized, integers or depth. One channel is shown.`;

/** What the place of a name settles, and the name alone does not. */
export interface Usage {
  /** What matters most where the name stands. */
  readonly lead?: Part;
  readonly notes?: readonly Part[];
  readonly version?: WebGlVersion | undefined;
  readonly isWebGl?: boolean;
  readonly reads?: ShaderType | undefined;
  /** Those whose names are listed beside the core APIs'. */
  readonly engines?: readonly string[];
}

/** Everything about a format. The bits and the formulas come first, since an editor shows only about eleven lines. */
export function formatCard(
  named: NamedFormat,
  conventions: readonly Convention[],
  { lead, notes = [], version, isWebGl = false, ...listing }: Usage = {},
): string {
  const { format } = named;
  if (!isPlain(named))
    return paragraphs(
      blockSummary(named.name, format as BlockFormat),
      lead,
      sentences(...notesOn(named)),
      otherNames(named, listing),
    );
  const isVertex = /Vertex|gltf/.test(named.api);
  const isTypeAlone = named.api === 'three' && named.isAlias && named.format.channels.length === 1;
  const element = isVertex ? 'vertex' : 'texel';
  const size = `${printCount(format.bytes, 'byte')} per ${isTypeAlone ? 'channel' : element}`;
  const hasLegacyRule =
    named.format.channels[0]?.kind === 'snorm' && conventions.some(({ snorm }) => snorm === 'legacy');
  return paragraphs(
    dotted(
      bold(code(named.name)),
      describeChannels(named.format),
      hasFixedSize(named) ? size : 'no fixed size',
      !isTypeAlone && `${isVertex ? 'reads' : 'samples'} as ${printSampled(named, version)}`,
    ),
    isTypeAlone && TYPE_ALONE,
    lead,
    bitPicture(named),
    decodeFormulas(named.format, withOwnFirst(conventionOf(named), conventions)),
    sentences(...notesOn(named), samplingNote(named, version)),
    otherNames(named, listing),
    ...notes,
    !isVertex && hasLegacyRule && LEGACY_TEXTURES,
    precisionTable(named),
    named.api === 'gl' && sizedChoicesTable(named, isWebGl),
  );
}

const BLOCK_RANGES: Readonly<Record<BlockFormat['numeric'], string>> = {
  unorm: '0 to 1',
  snorm: '-1 to 1',
  srgb: '0 to 1, through the sRGB curve',
  ufloat: 'half floats from 0 to 65504',
  float: 'half floats from -65504 to 65504',
};

function blockSummary(name: string, { width, height, bytes, components, numeric }: BlockFormat): string {
  return paragraphs(
    dotted(
      bold(code(name)),
      `${width}×${height} blocks of ${printCount(bytes, 'byte')}`,
      `${printNumber((bytes * 8) / (width * height), 3)} bits per texel`,
    ),
    `Decodes ${components} to ${BLOCK_RANGES[numeric]}.`,
  );
}

function precisionTable(named: NamedPlainFormat): string {
  const rows = groupBy(valueChannels(named.format), typeName).map((channels) => {
    const { range, step, worstError } = precisionOf(channels[0], conventionOf(named));
    return [channels.map(({ name }) => name).join(', '), typeName(channels[0]), range, step, worstError];
  });
  return table(['channel', 'type', 'range', '>step', '>worst error'], rows);
}

const LANDMARKS = [
  ['0', ZERO],
  ['0.5', HALF],
  ['1', ONE],
] as const;

function formulaOf(type: ChannelType, convention: Convention): string {
  if (type.kind === 'mantissa') return code('c × 2^(E-24)');
  if (type.kind === 'float') return 'a float, read as it is';
  return `${code(printRule(linearRule(type, convention)))}${type.kind === 'srgb' ? ' and the sRGB curve' : ''}`;
}

function landmarksOf(types: readonly ChannelType[], convention: Convention): string {
  const isExact = (value: Rational, type: ChannelType): boolean =>
    type.kind === 'mantissa' || encode(asFloat32(value), type, convention).error?.numerator === 0n;
  const exact = LANDMARKS.filter(([, value]) => types.every((type) => isExact(value, type))).map(([label]) => label);
  return exact.length > 0 ? `${printList(exact)} exact` : '';
}

/** One line for each set of conventions that agree, with the formulas of all the channels. */
export function decodeFormulas(format: PlainFormat, conventions: readonly Convention[]): string {
  const decoded = valueChannels(format).filter((channel) => !isInteger(channel));
  const lineFor = (convention: Convention): string => {
    const alike = groupBy(decoded, (channel) => formulaOf(channel, convention));
    const formulas = alike.map((channels) =>
      sentences(alike.length > 1 && channels.map(({ name }) => name).join(''), formulaOf(channels[0], convention)),
    );
    return dotted(formulas.join(', '), landmarksOf(decoded, convention));
  };
  const groups = decoded.length > 0 ? groupBy(conventions, lineFor) : [];
  return lines(
    groups.map((group) => `${groups.length > 1 ? conventionCell(group, conventions) : 'Decode'}: ${lineFor(group[0])}`),
  );
}

function namesByApi(names: readonly NamedFormat[], key: string): string[] {
  const print = ({ name, format }: NamedFormat): string =>
    `\`${name}\`${format.key === key ? '' : ' (in another bit order)'}`;
  return groupBy(names, labelOf).map((group) => `${labelOf(group[0])}: ${group.map(print).join(', ')}`);
}

function otherNames(named: NamedFormat, { reads, engines = [] }: Usage): string {
  const opposite: ShaderType = (reads ?? shaderTypeOf(named)) === 'floats' ? 'integers' : 'floats';
  const own =
    engines.length > 0 ? engineNamesOf(named.format).filter(({ engine = '' }) => engines.includes(engine)) : [];
  const others = [...own, ...listedNames(named.format)].filter(({ name }) => name !== named.name);
  const unlike = others.filter((other) => shaderTypeOf(other) === opposite);
  return paragraphs(
    lines(
      namesByApi(
        others.filter((other) => !unlike.includes(other)),
        named.format.key,
      ),
    ),
    unlike.length > 0 &&
      lines([`The same bits, which a shader reads as ${opposite}:`, ...namesByApi(unlike, named.format.key)]),
  );
}
