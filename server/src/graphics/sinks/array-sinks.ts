import { typeName } from '@shared/codecs/channel-type';
import { CONVENTIONS } from '@shared/codecs/conventions';
import { THREE_HALF, threeNormalize, threeNormalizeClamped, threeToHalf } from '@shared/codecs/library-encoders';
import { words } from '@shared/collections';
import { conventionOf, type NamedPlainFormat, parseFormat } from '@shared/formats/catalogue';
import { componentOf } from '@shared/formats/sampling';
import { threeBindsAsInteger } from '@shared/formats/three-formats';
import { type ArrayInfo, isClamped, isIntegerArray, type Store } from '../../semantics/arrays';
import { asArgument, calledName, receiverOf } from '../../semantics/calls';
import { residueOf } from '../../semantics/residues';
import { isScript } from '../../syntax/walk';
import { arrayOfAttribute, attributeOf, calledExport, setterComponents } from '../apis/three';
import { isNamedLike } from '../context';
import { type Handover, handoverOf, storeAt } from '../handover';
import { type Destination, LANGUAGE_HALF, type Sink } from './sink';

/** The component that the element of a store holds. */
function componentsAt(
  { index: constant, position }: Store,
  { format: named, isMoved }: Handover,
): number[] | undefined {
  if (!named || isMoved) return undefined;
  const { format } = named;
  const index = constant ?? (position && residueOf(position, format.fields.length));
  const field = index === undefined ? undefined : format.fields[index % format.fields.length];
  return field && [componentOf(field, format)];
}

/** Floats that GL converts to a narrower storage. */
function convertedUpload(handover: Handover, store: Store): Destination | undefined {
  const { storage, source } = handover;
  const components = componentsAt(store, handover);
  if (!components || !storage || storage.format.channels.every(({ bits }) => bits === 32)) return undefined;
  return { takes: 'value', formats: [storage], convention: CONVENTIONS.gl, source, components };
}

const ALPHA = 3;

/** Alpha has no curve, so it reads the same in any storage, and otherwise than the colours in an sRGB one. */
function doubtOf(
  { format }: NamedPlainFormat,
  components: readonly number[] | undefined,
  mayBeSrgb: boolean | undefined,
): Pick<Destination, 'assumption' | 'caveat'> {
  if (mayBeSrgb && components?.[0] !== ALPHA)
    return {
      assumption: 'If the texture is linear,',
      caveat: 'An sRGB texture would read this code through its curve.',
    };
  const differ = new Set(format.channels.map(typeName)).size > 1;
  return !components && differ ? { assumption: 'If this element is' } : {};
}

function handedOver(store: Store, handover: Handover): Destination {
  const { format, source, mayBeSrgb } = handover;
  const { array } = store;
  const base = { source, convention: format && conventionOf(format), array, components: undefined };
  if (!format) return { ...base, takes: 'code', formats: [], isPlainData: true };
  if (!isIntegerArray(array)) return { ...base, takes: 'value', formats: [format], ...LANGUAGE_HALF };
  const isWord = format.format.fields.some(({ bits }) => bits !== array.element.bits);
  const components = isWord ? undefined : componentsAt(store, handover);
  const doubt = isWord && !mayBeSrgb ? {} : doubtOf(format, components, mayBeSrgb);
  return { ...base, takes: isWord ? 'word' : 'code', formats: [format], components, ...doubt };
}

const INDEX_WORDS = words('index indices indexes triangles faces pcm');

function unused({ array, at }: Store): Destination {
  const base = { source: array.name, convention: undefined, array, components: undefined };
  const formats = [parseFormat(typeName(array.element))];
  if (!isIntegerArray(array)) return { ...base, takes: 'value', formats, ...LANGUAGE_HALF };
  // Wide integers are mostly counts, offsets and hashes.
  const isOtherData = array.element.bits === 32 || (at === array.creation && isNamedLike(at, INDEX_WORDS));
  return isOtherData
    ? { ...base, takes: 'code', formats: [] }
    : { ...base, takes: 'code', formats, assumption: 'If read as' };
}

/** In C, an array is graphics data where its type is one of GL's or it is handed to GL. */
function hasGlType({ name }: ArrayInfo): boolean {
  return words('GLbyte GLubyte GLshort GLushort').includes(name);
}

export const arraySink: Sink = (site) => {
  const store = storeAt(site);
  if (!store) return undefined;
  const { array } = store;
  const handover = handoverOf(array);
  if (!isIntegerArray(array) && array.element.bits === 32) return handover && convertedUpload(handover, store);
  if (handover) return handedOver(store, handover);
  return isScript(site.node) || hasGlType(array) ? unused(store) : undefined;
};

function threeHalf(source: string): Destination {
  return {
    takes: 'value',
    formats: [parseFormat('float16')],
    convention: THREE_HALF,
    encoder: threeToHalf,
    source,
    components: undefined,
    caveat: 'three.js truncates to a half; it does not round.',
  };
}

export const toHalfFloatSink: Sink = (site) => {
  const call = site.path.length === 0 ? asArgument(site)?.call : undefined;
  const isOurs = call && calledName(call) === 'toHalfFloat' && calledExport(call)?.name === 'DataUtils.toHalfFloat';
  return isOurs ? threeHalf('toHalfFloat') : undefined;
};

/** `attribute.setXYZ(i, x, y, z)` on a three.js attribute that is normalized or holds halves. */
export const attributeSetterSink: Sink = (site): Destination | undefined => {
  const { call, index = 0, path } = asArgument(site) ?? {};
  const component = call && path?.length === 0 ? setterComponents(calledName(call))?.[index - 1] : undefined;
  const attribute = call && component !== undefined ? attributeOf(receiverOf(call)) : undefined;
  if (!call || !attribute || component === undefined) return undefined;
  if (attribute.holdsHalves) return attribute.normalized === false ? threeHalf(calledName(call)) : undefined;
  const array = arrayOfAttribute(attribute);
  if (!attribute.normalized || !array || !isIntegerArray(array)) return undefined;
  const binding = threeBindsAsInteger(array.element)
    ? ' It binds 32-bit integers as integers, so a shader reads the code itself.'
    : '';
  return {
    takes: 'value',
    formats: [parseFormat(`${typeName(array.element)}x4`)],
    convention: CONVENTIONS.gl,
    source: calledName(call),
    components: [component],
    encoder: isClamped(array) ? threeNormalizeClamped : threeNormalize,
    caveat: `three.js stores Math.round of the scaled value${isClamped(array) ? '' : ', with no clamp'}.${binding}`,
  };
};
