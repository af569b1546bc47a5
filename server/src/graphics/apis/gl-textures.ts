// The storage of the texture that an OpenGL call acts on.

import { type NamedFormat } from '@shared/formats/catalogue';
import { argumentAt, calledName, receiverOf } from '../../semantics/calls';
import { type Site } from '../../semantics/site';
import { type Call, type Unit } from '../../syntax/tree';
import { isScript } from '../../syntax/walk';
import { callsNamed, isSameHandle } from '../targets/handles';
import { type GlCall, glCallOf, glFunctionName, internalFormatOf } from './gl-calls';
import { glEnumOf } from './gl-context';
import { areOnOtherTargets, boundTextureAt, glCallsFrom } from './gl-state';

export function glCallsNamed(unit: Unit, ...names: readonly string[]): Site<Call>[] {
  return callsNamed(
    unit,
    ...names.map((name) => (isScript({ unit }) ? name.charAt(0).toLowerCase() + name.slice(1) : `gl${name}`)),
  );
}

const STORAGE_CALLS = ['1D', '2D', '3D'].flatMap((shape) => [`TexImage${shape}`, `TexStorage${shape}`]);
const NAMING_CALLS = STORAGE_CALLS.map((name) => name.replace('Tex', 'Texture'));

/** `glTextureSubImage2D` and its like name their texture. The others act on the one that is bound. */
function namesTexture(call: Site<Call>): boolean {
  return calledName(call).startsWith('glTexture');
}

function textureOf(call: Site<Call>): Site | undefined {
  return namesTexture(call) ? argumentAt(call, 0) : boundTextureAt(call);
}

function storageCallsIn(unit: Unit, isWanted: (texture: Site | undefined) => boolean): GlCall[] {
  return glCallsNamed(unit, ...STORAGE_CALLS, ...NAMING_CALLS)
    .filter((call) => isWanted(textureOf(call)))
    .flatMap((call) => glCallOf(call) ?? []);
}

/** Every call of the file that is shown to give this texture its storage. */
export function storageCallsOf(texture: Site): GlCall[] {
  return storageCallsIn(texture.node.unit, (each) => isSameHandle(each, texture));
}

/** With those whose texture is not known, which may be this one too. */
function possibleStorageCallsOf(texture: Site | undefined): GlCall[] {
  const shown = texture ? storageCallsOf(texture) : [];
  return texture && shown.length > 0 ? [...shown, ...storageCallsIn(texture.node.unit, (each) => !each)] : [];
}

/** The storage call that has run just before, with no other texture bound since. */
function storageCallBefore({ call }: GlCall): GlCall | undefined {
  const [nearest] = glCallsFrom(call, 'before').filter((each) =>
    [...STORAGE_CALLS, 'BindTexture', 'ActiveTexture'].includes(glFunctionName(each) ?? ''),
  );
  const gl = nearest && !namesTexture(nearest) ? glCallOf(nearest) : undefined;
  const isSameTarget =
    gl && glEnumOf(argumentAt(gl.call, 0), receiverOf(call)) === glEnumOf(argumentAt(call, 0), receiverOf(call));
  return isSameTarget ? gl : undefined;
}

/** The formats that an upload's texture may have. Undefined where one of them is not known. */
export function storagesOf(upload: GlCall): NamedFormat[] | undefined {
  const own = upload.args.internal ? upload : !namesTexture(upload.call) && storageCallBefore(upload);
  const calls = own ? [own] : possibleStorageCallsOf(textureOf(upload.call));
  const formats = calls.flatMap((each) => internalFormatOf(each) ?? []);
  return formats.length > 0 && formats.length === calls.length ? formats : undefined;
}

/** Whether the file may upload into the call's texture later. */
export function mayBeUpdated({ call }: GlCall): boolean {
  const texture = textureOf(call);
  return glCallsNamed(call.node.unit, 'TexSubImage2D', 'TexSubImage3D').some((update) => {
    const updated = textureOf(update);
    return !areOnOtherTargets(update, call) && (!texture || !updated || isSameHandle(updated, texture));
  });
}

const ATTACHING_CALLS = ['FramebufferTexture2D', 'FramebufferTextureLayer'];

/** Whether the file renders to the call's texture. Undefined where it renders to some that we cannot tell from it. */
export function isRenderedTo({ call }: GlCall): boolean | undefined {
  const attached = glCallsNamed(call.node.unit, ...ATTACHING_CALLS).map((each) =>
    argumentAt(each, glFunctionName(each) === 'FramebufferTexture2D' ? 3 : 2),
  );
  const texture = textureOf(call);
  return attached.some((each) => isSameHandle(each, texture)) || (attached.length > 0 ? undefined : false);
}
