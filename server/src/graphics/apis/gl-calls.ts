// A call of OpenGL or WebGL that names a format, read into plain data.

import { lookUp } from '@shared/collections';
import {
  findFormat,
  findPlainFormat,
  isPlain,
  type NamedFormat,
  type NamedPlainFormat,
} from '@shared/formats/catalogue';
import { GL_PIXEL_FORMATS, glTypeNamed, isPacked } from '@shared/formats/gl-types';
import { glNameOfValue } from '@shared/formats/gl-values';
import { type Acceptance, webGlAcceptances, type WebGlVersion } from '@shared/formats/webgl-uploads';
import { accessOf } from '../../semantics/access';
import { argumentAt, asArgument, calledName, receiverOf } from '../../semantics/calls';
import { numberOf } from '../../semantics/facts';
import { type Arrival, follow } from '../../semantics/flow';
import { writesOf } from '../../semantics/mentions';
import { booleanOf } from '../../semantics/objects';
import { isCall, overlaps, type Site, siteOf } from '../../semantics/site';
import { type Call } from '../../syntax/tree';
import { isBindingHost, isScript } from '../../syntax/walk';
import { rememberedOrUnknown } from '../../workspace/inquiry';
import { boundFunctionName } from './gl-bindings';
import { contextOf, glEnumOf } from './gl-context';
import { type Role, signaturesOf } from './gl-signatures';

export interface GlCall {
  readonly call: Site<Call>;
  /** The key in the table of signatures. */
  readonly name: string;
  readonly isWebGl: boolean;
  /** Undefined where it is not known. */
  readonly version: WebGlVersion | undefined;
  readonly isVertex: boolean;
  readonly args: Readonly<Partial<Record<Role, Site>>>;
  /** The position of its `data`. */
  readonly dataIndex: number;
}

/** `TexImage2D` for `glTexImage2D` in C, and for `anything.texImage2D` in a script. */
export function glFunctionName(call: Site<Call>): string | undefined {
  const { node } = call;
  const { callee, unit } = node;
  const name = calledName(call);
  if (isScript(node)) return callee.kind === 'member' ? name.charAt(0).toUpperCase() + name.slice(1) : undefined;
  const stem = unit.dialect.family === 'native' ? /^q?gl([A-Z]\w+?)(EXT|ARB|OES)?$/.exec(name)?.[1] : undefined;
  return (stem ?? (isBindingHost(node) ? boundFunctionName(call) : undefined))
    ?.replace(/^Named/, '')
    .replace(/^Texture(S|Image)/, 'Tex$1');
}

export const glCallOf: (site: Site) => GlCall | undefined = rememberedOrUnknown((call): GlCall | undefined => {
  if (!isCall(call)) return undefined;
  const name = glFunctionName(call);
  const signatures = signaturesOf(name, calledName(call));
  if (!name || !signatures) return undefined;
  const receiver = isScript(call.node) ? receiverOf(call) : undefined;
  const context = receiver && contextOf(receiver);
  if (context?.is === 'not') return undefined;
  const fits = (roles: string[]): boolean => {
    const number = numberOf(argumentAt(call, roles.indexOf('format')));
    return call.node.args.length <= roles.length && (number === undefined || glNameOfValue(number) !== undefined);
  };
  const roles = signatures.find(fits) ?? signatures.at(-1) ?? [];
  return {
    call,
    name,
    isWebGl: receiver !== undefined,
    version: context?.version,
    isVertex: name.includes('Attrib') || name.includes('Pointer'),
    args: Object.fromEntries(roles.map((role, index) => [role, argumentAt(call, index)])),
    dataIndex: roles.indexOf('data'),
  };
});

/** The constant that an argument is, without `GL_`. */
export function enumAt({ args, call }: GlCall, role: Role): string | undefined {
  return glEnumOf(args[role], receiverOf(call));
}

/** The target that the call names, or that its texture was created with or bound to. */
export function targetOf(gl: GlCall): string | undefined {
  const texture = gl.args.target || gl.isWebGl ? undefined : argumentAt(gl.call, 0);
  const access = texture && accessOf(texture.node);
  if (!access) return enumAt(gl, 'target');
  const targets = writesOf(access.variable).flatMap((write) => {
    const call = write.kind === 'call' && overlaps(write.path, access.path) ? siteOf(write.node) : undefined;
    const givesTarget = call && ['CreateTextures', 'BindTexture'].includes(glFunctionName(call) ?? '');
    return givesTarget ? [glEnumOf(argumentAt(call, 0))] : [];
  });
  return targets.every((target) => target === targets[0]) ? targets[0] : undefined;
}

export function internalFormatOf(gl: GlCall): NamedFormat | undefined {
  const named = enumAt(gl, 'internal');
  if (named) return findFormat(`GL_${named}`, 'gl');
  const number = !gl.isWebGl && /^TexImage.D$/.test(gl.name) ? numberOf(gl.args.internal) : undefined;
  return number === undefined ? undefined : findFormat(String(number), 'gl');
}

/** The one call that a number goes to as its internalformat, which old OpenGL reads as a count of components. */
export function callTakingCount(count: Site): GlCall | undefined {
  const takerAt = ({ site }: Arrival): GlCall | undefined => {
    const argument = asArgument(site);
    const gl = argument && glCallOf(argument.call);
    return gl?.args.internal === site ? gl : undefined;
  };
  const isCount = !isScript(count.node) && [1, 2, 3, 4].includes(numberOf(count) ?? 0);
  const [only, another] = isCount ? follow(count, takerAt, { copiesOnly: true }) : [];
  return another ? undefined : only;
}

/** EXT_sRGB names the data's format after the storage. */
export const SRGB_COMPONENTS: Readonly<Record<string, string>> = { SRGB: 'RGB', SRGB_ALPHA: 'RGBA' };

function pixelFormat(format: string | undefined, type: string | undefined): NamedPlainFormat | undefined {
  const components = lookUp(SRGB_COMPONENTS, format) ?? format;
  return lookUp(GL_PIXEL_FORMATS, components) && type
    ? findPlainFormat(`GL_${components}/GL_${type}`, 'glPixels')
    : undefined;
}

/** The WebGL versions that accept this upload. Undefined where it is no WebGL upload, or an argument is not known. */
export function acceptancesOf(gl: GlCall): Acceptance[] | undefined {
  const internal = gl.isWebGl && gl.name.startsWith('TexImage') ? internalFormatOf(gl) : undefined;
  const [format, type] = [enumAt(gl, 'format'), enumAt(gl, 'type')];
  const isKnown = (lookUp(GL_PIXEL_FORMATS, format) ?? findPlainFormat(`GL_${format}`, 'gl')) && glTypeNamed(type);
  return isPlain(internal) && isKnown ? webGlAcceptances(internal, format, type, gl.version) : undefined;
}

/** Undefined where the flag is not a constant. The fixed-function colour and normal arrays are always normalized. */
export function isNormalizedAttribute({ name, args }: GlCall): boolean | undefined {
  if (name.includes('AttribI')) return false;
  return !name.includes('Attrib') || (args.normalized && booleanOf(args.normalized));
}

export function vertexFormatOf(gl: GlCall, normalized: boolean): NamedPlainFormat | undefined {
  const typeName = enumAt(gl, 'type');
  const type = glTypeNamed(typeName);
  if (!type) return undefined;
  const given = gl.name === 'NormalPointer' ? 3 : (numberOf(gl.args.size) ?? 1);
  const shape = enumAt(gl, 'size') === 'BGRA' ? 'BGRA' : `x${isPacked(type) ? type.bits.length : given}`;
  return findPlainFormat(
    `GL_${typeName} ${shape}${normalized && type.kind !== 'float' ? ' normalized' : ''}`,
    'glVertex',
  );
}

/** The format of the bytes that the call reads or writes. */
export function dataFormatOf(gl: GlCall): NamedPlainFormat | undefined {
  if (!gl.isVertex) return pixelFormat(enumAt(gl, 'format'), enumAt(gl, 'type'));
  const normalized = isNormalizedAttribute(gl);
  return normalized === undefined ? undefined : vertexFormatOf(gl, normalized);
}
