// The format that an array is handed to an API as.

import { typeName } from '@shared/codecs/channel-type';
import { cached, words } from '@shared/collections';
import {
  findPlainFormat,
  formatOfKey,
  isPlain,
  type NamedPlainFormat,
  usualNameOf,
  wordBytesOf,
} from '@shared/formats/catalogue';
import { isSrgb, srgbKeyOf } from '@shared/formats/format';
import { isUnsized } from '@shared/formats/gl-internal';
import { threeAttributeType } from '@shared/formats/three-formats';
import { type ArrayInfo, isFromStart, type Store, storeOf } from '../semantics/arrays';
import { type Argument, argumentAt, asArgument, calledName, receiverOf } from '../semantics/calls';
import { originOf } from '../semantics/definitions';
import { numberOf } from '../semantics/facts';
import { type Arrival, follow } from '../semantics/flow';
import { resultOf } from '../semantics/objects';
import { isCall, partOf, type Site } from '../semantics/site';
import { type Call } from '../syntax/tree';
import { isScript } from '../syntax/walk';
import { table } from '../workspace/inquiry';
import { dataFormatOf, type GlCall, glCallOf, glFunctionName } from './apis/gl-calls';
import { glEnumOf } from './apis/gl-context';
import { glCallsFrom } from './apis/gl-state';
import { storagesOf } from './apis/gl-textures';
import { PACKS } from './apis/packs';
import { attributeMadeBy, dataTextureFormat, type ThreeAttribute } from './apis/three';
import { isIndexBuffer, writtenFormat } from './apis/webgpu';
import { theOne } from './targets/handles';

export interface Handover {
  /** Undefined where the elements are no codes: indices, positions, or the bytes of wider words. */
  readonly format: NamedPlainFormat | undefined;
  /** The sized internalformat that a texture's data is converted to. */
  readonly storage?: NamedPlainFormat | undefined;
  /** The texture may be an sRGB one, which would read the same bytes through its curve. */
  readonly mayBeSrgb?: boolean;
  /** The API reads from somewhere inside the array, so an index does not tell the channel. */
  readonly isMoved?: boolean;
  readonly source: string;
  readonly stride?: number | undefined;
}

const PLAIN_DATA_CALLS = new Set(PACKS.flatMap(({ plainDataCalls = [] }) => plainDataCalls));

/** Also the list that three.js's `Uint8BufferAttribute` and its like copy into an array of their own. */
export function storeAt(site: Site): Store | undefined {
  const store = storeOf(site);
  const { call, index, path = [] } = (!store && isScript(site.node) && asArgument(site)) || {};
  const array = call && index === 0 && path.length === 1 ? attributeMadeBy(call)?.ownArray : undefined;
  return call && array ? { array, index: typeof path[0] === 'number' ? path[0] : undefined, at: call } : store;
}

/** The array whose contents a list is. */
export function arrayOfList(list: Site): ArrayInfo | undefined {
  const [only, another] = follow(partOf(list, 0), ({ site }) => storeAt(site)?.array, { copiesOnly: true });
  return another ? undefined : only;
}

function toAttribute(
  { call, normalized, holdsHalves, itemSize = 1 }: ThreeAttribute,
  { element }: ArrayInfo,
): Handover | undefined {
  if (normalized === undefined) return undefined;
  const type = holdsHalves ? 'float16' : typeName(threeAttributeType(element, normalized));
  return {
    format: findPlainFormat(itemSize > 1 && itemSize <= 4 ? `${type}x${itemSize}` : type),
    source: calledName(call),
  };
}

/** The attribute pointer that follows `bufferData`, where it is the only one before the binding changes. */
function toPointerAfter(upload: Site<Call>, array: ArrayInfo): Handover | undefined {
  const names = words('VertexAttribPointer VertexAttribIPointer BindBuffer BufferData');
  const following = glCallsFrom(upload, 'after').filter((call) => names.includes(glFunctionName(call) ?? ''));
  const [gl, another] = following.slice(0, 2).map(glCallOf);
  const isAlone = gl && !another && numberOf(gl.args.data) === 0;
  const format = isAlone ? dataFormatOf(gl) : undefined;
  if (!gl || !format || wordBytesOf(format) * 8 !== array.element.bits) return undefined;
  return { format, source: calledName(gl.call), stride: numberOf(gl.args.stride) };
}

/** `new Uint16Array(buffer.getMappedRange())` */
function isMappedIndexBuffer(array: Site | undefined): boolean {
  const creation = array && originOf(array);
  const range = creation && isCall(creation) ? resultOf(argumentAt(creation, 0), 'getMappedRange') : undefined;
  return range !== undefined && isIndexBuffer(receiverOf(range));
}

function takesIndices(call: Site<Call>): boolean {
  const [name, first] = [calledName(call), argumentAt(call, 0)];
  if (name === 'writeBuffer') return isIndexBuffer(first);
  if (name === 'set') return isMappedIndexBuffer(receiverOf(call));
  const fillsBuffer = ['BufferData', 'BufferSubData'].includes(glFunctionName(call) ?? '');
  return PLAIN_DATA_CALLS.has(name) || (fillsBuffer && glEnumOf(first, receiverOf(call)) === 'ELEMENT_ARRAY_BUFFER');
}

type Texels = Omit<Handover, 'source'>;

/** OpenGL 4.6 §8.24: sRGB storage takes UNORM bytes as its own codes. */
function asSrgb({ format }: NamedPlainFormat): NamedPlainFormat | undefined {
  const isOfBytes = format.channels.every(({ kind, bits }) => kind === 'unorm' && bits === 8);
  return isOfBytes ? findPlainFormat(usualNameOf(formatOfKey(srgbKeyOf(format)))) : undefined;
}

/** The texture's storage decides what its uploads mean. */
function uploadedTexels(gl: GlCall): Texels {
  const data = dataFormatOf(gl);
  if (!data || !gl.name.startsWith('Tex')) return { format: data };
  const storages = storagesOf(gl);
  const only = storages && theOne(storages.map(({ format }) => format)) && storages[0];
  const storage = isPlain(only) && !isUnsized(only) ? only : undefined;
  const hasCurve = storages && theOne(storages.map(({ format }) => isSrgb(format)));
  if (hasCurve === undefined) return { format: data, mayBeSrgb: asSrgb(data) !== undefined };
  return { format: hasCurve ? asSrgb(data) : data, storage };
}

function texelsOf({ call, index }: Argument): Texels | undefined {
  const gl = glCallOf(call);
  if (gl) return index === gl.dataIndex ? uploadedTexels(gl) : undefined;
  if (calledName(call) === 'writeTexture') return index === 1 ? { format: writtenFormat(call) } : undefined;
  return index === 0 ? { format: dataTextureFormat(call) } : undefined;
}

/** WebGL 2 takes an offset into the array after the array itself. */
function readsFromStart({ call, index = 0 }: Argument): boolean {
  const [data, offset] = [argumentAt(call, index), glCallOf(call) && argumentAt(call, index + 1)];
  return data !== undefined && isFromStart(data) && (!offset || numberOf(offset) === 0);
}

function handoverAt(argument: Argument, array: ArrayInfo): Handover | undefined {
  const { call, index } = argument;
  const source = calledName(call);
  if (takesIndices(call)) return { format: undefined, source };
  if (glFunctionName(call) === 'BufferData') return toPointerAfter(call, array);
  const attribute = index === 0 ? attributeMadeBy(call) : undefined;
  if (attribute) return toAttribute(attribute, array);
  const texels = texelsOf(argument);
  if (!texels?.format) return undefined;
  const { format } = texels;
  const fits = [wordBytesOf(format), format.format.bytes].includes(array.element.bits / 8);
  return { ...texels, format: fits ? format : undefined, isMoved: !readsFromStart(argument), source };
}

function handoverFrom(creation: Site, array: ArrayInfo): Handover | undefined {
  const attribute = attributeMadeBy(creation);
  if (attribute) return toAttribute(attribute, array);
  if (isMappedIndexBuffer(creation)) return { format: undefined, source: 'getMappedRange' };
  const recognize = ({ site }: Arrival): Handover | undefined => {
    const argument = asArgument(site);
    return argument?.path.length === 0 ? handoverAt(argument, array) : undefined;
  };
  const found = follow(creation, recognize, { copiesOnly: true });
  const [first] = found;
  const agrees = ({ format, storage }: Handover): boolean =>
    format?.format === first?.format?.format && (!storage || storage.format === first?.storage?.format);
  if (!first || !found.every(agrees)) return undefined;
  return { ...first, mayBeSrgb: found.some((each) => each.mayBeSrgb), isMoved: found.some((each) => each.isMoved) };
}

const handovers = table<Site, Map<string, Handover | undefined>>();

/** The format that the code hands the array to an API as, where every such use agrees. */
export function handoverOf(array: ArrayInfo): Handover | undefined {
  const { creation, name } = array;
  if (!creation) return undefined;
  // In C the same bytes may be reached through pointers of several types.
  const byType = cached(handovers(), creation, () => new Map<string, Handover | undefined>());
  return cached(byType, name, () => handoverFrom(creation, array));
}
