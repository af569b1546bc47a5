// The formats of three.js's textures and attributes.

import { type ChannelType, isNormalized } from '../codecs/channel-type';
import { findPlainFormat, type NamedPlainFormat } from './catalogue';
import { srgbKeyOf } from './format';
import { isUnsized, needsNorm16 } from './gl-internal';
import { threeInternalFormat, threePair, type ThreeTexture } from './three-internal';
import { webGlUpload } from './webgl-uploads';

/** What the GPU holds. Undefined where three.js picks no sized format, or that is not known. */
export function threeStorage(texture: ThreeTexture): NamedPlainFormat | undefined {
  const name = threeInternalFormat(texture);
  const named = name === undefined ? undefined : findPlainFormat(`GL_${name}`, 'gl');
  if (!named || name !== texture.internalFormat) return named;
  // three.js looks the given name up on the context, which has only core WebGL 2's.
  const isOnContext = named.name === `GL_${name}` && webGlUpload(named, 2) !== undefined && !needsNorm16(named);
  return isOnContext && !isUnsized(named) ? named : undefined;
}

/** The texture's format and type as one name, whether or not three.js can store them. */
export function threePairFormat(texture: ThreeTexture): NamedPlainFormat | undefined {
  return findPlainFormat(threePair(texture).join('/'), 'three');
}

/** What a data texture's array means to a shader: sRGB storage takes UNORM bytes as its own codes. */
export function threeDataFormat(texture: ThreeTexture): NamedPlainFormat | undefined {
  const [storage, data] = [threeStorage(texture), threePairFormat(texture)];
  if (storage) return data && storage.format.key === srgbKeyOf(data.format) ? storage : data;
  // An internalformat or a colour space that we cannot see may be sRGB.
  const isOpen = texture.internalFormat !== undefined || texture.colourSpace !== undefined;
  return isOpen ? undefined : data;
}

/** WebGLBindingStates.js binds 32-bit integers with `vertexAttribIPointer`, which has no `normalized`. */
export function threeBindsAsInteger(element: ChannelType): boolean {
  return element.kind !== 'float' && element.bits === 32;
}

/** How a shader reads an attribute's elements. `element` is their type if they were normalized. */
export function threeAttributeType(element: ChannelType, normalized: boolean): ChannelType {
  if (!isNormalized(element) || (normalized && !threeBindsAsInteger(element))) return element;
  return { kind: element.kind === 'snorm' ? 'sint' : 'uint', bits: element.bits };
}
