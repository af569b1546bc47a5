// The format arguments of OpenGL and WebGL calls.

import { isPlain, type NamedFormat } from '@shared/formats/catalogue';
import { describeChannels, isSrgb } from '@shared/formats/format';
import { effectiveFormats, isUnsized, sizedEquivalent } from '@shared/formats/gl-internal';
import { printSampled } from '@shared/formats/sampling';
import { isConvertible, uploadLosses } from '@shared/formats/upload-losses';
import { type Acceptance, type WebGlVersion } from '@shared/formats/webgl-uploads';
import {
  acceptancesOf,
  callTakingCount,
  dataFormatOf,
  enumAt,
  type GlCall,
  glCallOf,
  internalFormatOf,
  isNormalizedAttribute,
  numberOf,
  type Role,
  siteOf,
  vertexFormatOf,
} from '../../graphics';
import { type Node } from '../../syntax/tree';
import { argumentSlot, withCasts, withQualifier } from '../../syntax/walk';
import { formatCard } from './format-hover';
import { memoryLine, transferLine } from './gl-sizes';
import { internalFormatNotes } from './internal-format';
import { code, lines, sentences } from './markdown';
import { type HoverProvider, type HoverRequest } from './provider';

const FORMAT_ROLES: readonly Role[] = ['internal', 'format', 'type', 'normalized'];

function argumentAround(node: Node): [GlCall, Role] | undefined {
  const argument = withCasts(withQualifier(node));
  const call = argumentSlot(argument)?.call ?? argument.parent;
  const gl = call && glCallOf(siteOf(call));
  if (!gl) {
    const taker = node.kind === 'number' ? callTakingCount(siteOf(node)) : undefined;
    return taker && [taker, 'internal'];
  }
  if (gl.call.node.callee === argument) return [gl, 'internal'];
  const role = FORMAT_ROLES.find((each) => gl.args[each]?.node === argument);
  return role && [gl, role];
}

export const glCallHover: HoverProvider = (request) => {
  const [gl, role] = argumentAround(request.node) ?? [];
  const markdown = gl && role && (gl.isVertex ? vertexHover(gl, request) : textureHover(gl, role, request));
  return markdown ? { markdown, span: request.node } : undefined;
};

function vertexHover(gl: GlCall, { conventions }: HoverRequest): string | undefined {
  const normalized = isNormalizedAttribute(gl);
  const named = vertexFormatOf(gl, normalized ?? true);
  if (!named) return undefined;
  const kind = named.format.channels[0]?.kind;
  const reads = gl.name.includes('AttribI') ? 'integers' : 'floats';
  const signedRule = gl.isWebGl
    ? 'WebGL 2 uses the GL 4.2+ rule. WebGL 1 may use that or the ES 2 rule, as the browser chooses.'
    : 'The rule changed in OpenGL 4.2 and ES 3.0.';
  const notes = [
    kind !== 'float' &&
      normalized === undefined &&
      `This holds if ${code('normalized')} is true; otherwise the shader reads the integers themselves.`,
    kind !== 'float' &&
      normalized === false &&
      `Not normalized: the shader reads the integers themselves${reads === 'floats' ? ', as floats' : ''}.`,
    kind === 'snorm' && signedRule,
    gl.args.size &&
      / x1/.test(named.name) &&
      numberOf(gl.args.size) === undefined &&
      'The size is not a constant, so one component is shown.',
  ];
  return formatCard(named, conventions, { lead: sentences(...notes), reads });
}

function textureHover(gl: GlCall, role: Role, { conventions }: HoverRequest): string | undefined {
  const [internal, data] = [internalFormatOf(gl), dataFormatOf(gl)];
  const acceptances = acceptancesOf(gl);
  const isMismatch = data && isPlain(internal) && !isConvertible(data.format, internal.format);
  const isRejected = acceptances ? acceptances.length === 0 : isMismatch;
  const only = acceptances?.length === 1 ? acceptances[0] : undefined;
  const version = gl.version ?? only?.version;
  const storage = internal && !isRejected ? storageOf(internal, gl) : undefined;
  const path = lines([
    data && `Data: ${code(data.name)}, ${describeChannels(data.format)}`,
    isRejected ? rejectionLine(gl) : internal && storageLine(internal, storage, version),
    only && (only.extension ?? !gl.version) && needsLine(only),
    data && isPlain(storage) && `Lost: ${uploadLosses(data, storage).join('; ') || 'nothing'}`,
    storage && memoryLine(storage.format, gl),
  ]);
  const transfer = data && !isRejected && transferLine(data.format, gl);
  const namesStorage =
    role === 'internal' ||
    (role === 'format' && enumAt(gl, 'format') === enumAt(gl, 'internal') && internal && isSrgb(internal.format));
  const subject = namesStorage ? ((gl.isWebGl && !isRejected ? storage : internal) ?? data) : (data ?? internal);
  if (!subject) return path || undefined;
  const isNumbered = enumAt(gl, 'internal') === undefined;
  const notes = isPlain(internal) && role === 'internal' ? internalFormatNotes(internal, gl.isWebGl, isNumbered) : [];
  return formatCard(subject, conventions, {
    lead: lines([internal && path, transfer]),
    notes,
    version,
    isWebGl: gl.isWebGl,
  });
}

function rejectionLine({ isWebGl, version }: GlCall): string {
  return `Storage: none, since ${sentences(isWebGl ? 'WebGL' : 'OpenGL', version && String(version))} rejects this combination`;
}

function needsLine({ version, extension }: Acceptance): string {
  return `Needs: WebGL ${version}${extension ? `, with ${code(extension)}` : ''}`;
}

/** Undefined where WebGL's storage depends on a type that we cannot see, or on an extension. */
function storageOf(internal: NamedFormat, gl: GlCall): NamedFormat | undefined {
  if (!gl.isWebGl || !isUnsized(internal) || gl.name.startsWith('Renderbuffer')) return internal;
  // EXT_sRGB has only bytes.
  if (isPlain(internal) && isSrgb(internal.format)) return sizedEquivalent(internal.format);
  return effectiveFormats(internal.name).get(enumAt(gl, 'type') ?? '');
}

function storageLine(
  internal: NamedFormat,
  storage: NamedFormat | undefined,
  version: WebGlVersion | undefined,
): string {
  const channels = isPlain(storage) ? `, ${describeChannels(storage.format)}` : '';
  if (!isUnsized(internal)) return `Storage: ${code(internal.name)}${channels}`;
  const sampled = isPlain(internal) ? `; it samples as ${printSampled(internal, version)}` : '';
  if (!storage) return `Storage: unsized ${code(internal.name)}, whose precision follows the data's type${sampled}`;
  return storage !== internal
    ? `Storage: ${code(storage.name)}${channels}, the effective format of unsized ${code(internal.name)}`
    : `Storage: unsized ${code(internal.name)}, taken here as${channels.slice(1)}`;
}
