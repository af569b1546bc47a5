import { lookUp } from '@shared/collections';
import { findPlainFormat, isPlain, type NamedPlainFormat } from '@shared/formats/catalogue';
import { isSrgb, plainFormat } from '@shared/formats/format';
import { isUnsized, needsNorm16, sizedEquivalent, sizedFormats, storedBits } from '@shared/formats/gl-internal';
import { bareGlName, GL_TYPES, isPacked } from '@shared/formats/gl-types';
import { webGlAcceptances, webGlUpload } from '@shared/formats/webgl-uploads';
import { printList } from '@shared/numbers/print';
import {
  acceptancesOf,
  enumAt,
  type GlCall,
  glCallOf,
  internalFormatOf,
  isRenderedTo,
  mayBeUpdated,
  numberOf,
  receiverOf,
  SRGB_COMPONENTS,
} from '../../../graphics';
import { type Node } from '../../../syntax/tree';
import { lastName } from '../../../syntax/walk';
import { withGlName } from '../edits';
import { type Finding, type Offer, type PlacedEdit, replace, type Rule } from '../rule';

export const invalidFormatCombination: Rule = {
  name: 'invalid-format-combination',
  call(call) {
    const gl = glCallOf(call);
    if (!gl) return undefined;
    if (gl.isVertex) return wrongPackedSize(gl);
    const internal = internalFormatOf(gl);
    if (!isPlain(internal) || !gl.args.internal) return undefined;
    if (gl.name.startsWith('TexStorage')) return unsizedStorage(internal, gl.args.internal.node);
    return acceptancesOf(gl)?.length === 0 ? rejectedUpload(gl, internal, gl.args.internal.node) : undefined;
  },
};

function fixOf(title: string, edit: PlacedEdit | undefined): Offer {
  return { title, edits: [edit] };
}

/** OpenGL 4.6 §10.3.2; WebGL 2 §3.7.8. */
function wrongPackedSize(gl: GlCall): Finding | undefined {
  const { args } = gl;
  const typeName = enumAt(gl, 'type');
  const type = lookUp(GL_TYPES, typeName);
  const size = numberOf(args.size);
  // GL_BGRA is a valid size too, and may be written as its number.
  if (
    !args.size ||
    !type ||
    !isPacked(type) ||
    type.use === 'pixels' ||
    size === undefined ||
    size === type.bits.length ||
    size > 4
  )
    return undefined;
  const argument = args.size.node;
  return {
    span: argument,
    message: `${typeName} packs ${type.bits.length} components, so a size of ${size} is an INVALID_OPERATION.`,
    fixes: () => [fixOf(`Use size ${type.bits.length}`, replace(argument, String(type.bits.length)))],
  };
}

function unsizedStorage(internal: NamedPlainFormat, argument: Node): Finding | undefined {
  if (!isUnsized(internal)) return undefined;
  // Core profiles have no sized luminance or alpha; the same bytes go in R and G.
  const { channels, key } = internal.format;
  const isLegacy = /^[LAI]/.test(key);
  const sized = sizedEquivalent(
    isLegacy ? plainFormat(`${channels.length === 1 ? 'R8' : 'R8G8'} unorm`) : internal.format,
  );
  const name = sized && bareGlName(sized.name);
  return {
    span: argument,
    message: `texStorage needs a sized internalformat; ${bareGlName(internal.name)} is an INVALID_ENUM. Use ${name}${isLegacy ? ', and swizzle in the shader' : ''}.`,
    fixes: () => [name !== undefined && fixOf(`Use ${name}`, withGlName(argument, name))],
  };
}

interface Upload {
  readonly internal: NamedPlainFormat;
  readonly format: string;
  readonly type: string;
}

/** The finest storage that takes this data. An unsized format stays unsized where it can, since WebGL 1 has no other. */
function storageFor(gl: GlCall, given: NamedPlainFormat, format: string, type: string): Upload | undefined {
  const unsized = isUnsized(given) && type === 'UNSIGNED_BYTE' ? findPlainFormat(`GL_${format}`, 'gl') : undefined;
  const sized = sizedFormats().toSorted((a, b) => storedBits(b.format) - storedBits(a.format));
  const [internal] = [unsized ?? [], sized]
    .flat()
    .filter((each) => !needsNorm16(each) && isSrgb(each.format) === (isSrgb(given.format) && type === 'UNSIGNED_BYTE'))
    .filter((each) => webGlAcceptances(each, format, type, gl.version).length > 0);
  return internal && { internal, format, type };
}

/** WebGL 2 has its own names for what WebGL 1's extensions gave, and EXT_color_buffer_float renders to no RGB format. */
function acceptedUploads(gl: GlCall, given: NamedPlainFormat): Upload[] {
  const [written = '', type = ''] = [enumAt(gl, 'format'), enumAt(gl, 'type')];
  const [format, coreType] =
    gl.version === 1 ? [written, type] : [lookUp(SRGB_COMPONENTS, written) ?? written, bareGlName(type)];
  const same = storageFor(gl, given, format, coreType);
  const isTarget = format === 'RGB' && /^(HALF_)?FLOAT$/.test(coreType) && isRenderedTo(gl);
  const hasData = lastName(gl.args.data?.node) !== 'null' || mayBeUpdated(gl);
  // Data for three channels would be too short for four.
  const widened = isTarget !== false && !hasData ? storageFor(gl, given, 'RGBA', coreType) : undefined;
  return [widened, isTarget ? undefined : same].filter((upload) => upload !== undefined);
}

function uploadFix(gl: GlCall, { internal, format, type }: Upload): Offer {
  const context = receiverOf(gl.call)?.node;
  const wanted = [
    ['internal', bareGlName(internal.name)],
    ['format', format],
    ['type', type],
  ] as const;
  const edits = wanted
    .filter(([role, name]) => enumAt(gl, role) !== name)
    .map(([role, name]) => withGlName(gl.args[role]?.node, name, context));
  return { title: `Store it as ${bareGlName(internal.name)}`, edits };
}

function rejectedUpload(gl: GlCall, internal: NamedPlainFormat, argument: Node): Finding {
  const [format, type = ''] = [enumAt(gl, 'format'), enumAt(gl, 'type')];
  const upload = webGlUpload(internal, gl.version);
  const name = bareGlName(internal.name);
  // A format with other components would read the same bytes differently.
  const keepsComponents = upload?.format.replace('_INTEGER', '') === format?.replace('_INTEGER', '');
  const webGl = gl.version ? `WebGL ${gl.version}` : 'WebGL';
  const accepted = upload
    ? `${name} takes ${upload.format} with ${printList(upload.types, 'or')}`
    : `${webGl} has no internalformat ${name}`;
  const refusal = gl.version ? `${webGl} does not accept` : 'No WebGL version or extension accepts';
  return {
    span: argument,
    message: `${refusal} ${name} with ${format} and ${type}. ${accepted}.`,
    fixes: () => [
      keepsComponents &&
        upload?.types.includes(type) &&
        fixOf(`Use the format ${upload.format}`, withGlName(gl.args.format?.node, upload.format)),
      ...acceptedUploads(gl, internal).map((accepted) => uploadFix(gl, accepted)),
    ],
  };
}
