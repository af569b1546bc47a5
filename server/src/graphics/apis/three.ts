// three.js's buffer attributes and textures.

import { type ChannelType } from '@shared/codecs/channel-type';
import { lookUp, words } from '@shared/collections';
import { type NamedPlainFormat } from '@shared/formats/catalogue';
import { threeDataFormat } from '@shared/formats/three-formats';
import { type ThreeTexture } from '@shared/formats/three-internal';
import { type ArrayInfo, arrayOf, typedArray } from '../../semantics/arrays';
import { argumentAt, asArgument, calledName, receiverOf } from '../../semantics/calls';
import { originOf, originsOf, outsiderOf, stringOf } from '../../semantics/definitions';
import { numberOf } from '../../semantics/facts';
import { follow } from '../../semantics/flow';
import { assignedTo, booleanOf, entryOf, membersUsed } from '../../semantics/objects';
import { beside, isCall, type Site } from '../../semantics/site';
import { type Call } from '../../syntax/tree';
import { isInBranchBeside, isScript } from '../../syntax/walk';
import { rememberedOrUnknown } from '../../workspace/inquiry';
import { isModuleOf } from '../context';
import { type Pack } from './pack';
import { THREE } from './packs';

export interface Export {
  /** From the library's root, as in `DataUtils.toHalfFloat`. */
  readonly name: string;
  /** It is imported from the library or qualified by its namespace, and not just spelled alike. */
  readonly isProven: boolean;
}

/** What a value is in a library. A name that nothing declares may be the library's. */
export function exportOf(site: Site, pack: Pack): Export | undefined {
  const isLibrary = (specifier: string): boolean => isModuleOf(pack, specifier);
  const { module, path = [] } = (isScript(site.node) && outsiderOf(site, isLibrary)) || {};
  if (module !== undefined) return isLibrary(module) ? { name: path.join('.'), isProven: true } : undefined;
  const qualifier = path.indexOf(pack.colourClasses?.namespace ?? '');
  return path.length > 0 ? { name: path.slice(qualifier + 1).join('.'), isProven: qualifier >= 0 } : undefined;
}

export function calledExport(call: Site<Call>, pack: Pack = THREE): Export | undefined {
  return exportOf(beside(call, call.node.callee, []), pack);
}

export interface ThreeAttribute {
  readonly call: Site<Call>;
  /** The typed array that a class such as `Int8BufferAttribute` makes. */
  readonly ownArray: ArrayInfo | undefined;
  /** `Float16BufferAttribute` keeps half codes in a Uint16Array. */
  readonly holdsHalves: boolean;
  readonly itemSize: number | undefined;
  /** Undefined where the code does not settle it. */
  readonly normalized: boolean | undefined;
}

const ATTRIBUTE_CLASS = /^(Instanced|(?:Int|Uint|Float)\d+(?:Clamped)?)?BufferAttribute$/;

export const attributeMadeBy: (site: Site) => ThreeAttribute | undefined = rememberedOrUnknown((call) => {
  if (!isCall(call) || call.path.length > 0 || !calledName(call).endsWith('BufferAttribute')) return undefined;
  const match = ATTRIBUTE_CLASS.exec(calledExport(call)?.name ?? '');
  if (!match) return undefined;
  const flag = argumentAt(call, 2);
  const given = flag ? booleanOf(flag) : false;
  const holdsHalves = match[1] === 'Float16';
  return {
    call,
    holdsHalves,
    ownArray: typedArray(holdsHalves ? 'Uint16Array' : `${match[1]}Array`, call),
    itemSize: numberOf(argumentAt(call, 1)),
    normalized: given || membersUsed(call, 'normalized', 'setNormalized').length === 0 ? given : undefined,
  };
});

/** The attribute that a value is. `setUsage` returns its own. */
export function attributeOf(site: Site | undefined): ThreeAttribute | undefined {
  const origin = site && originOf(site);
  if (origin && isCall(origin) && calledName(origin) === 'setUsage') return attributeOf(receiverOf(origin));
  return origin && attributeMadeBy(origin);
}

export function arrayOfAttribute({ ownArray, call }: ThreeAttribute): ArrayInfo | undefined {
  const data = argumentAt(call, 0);
  return ownArray ?? (data && arrayOf(data));
}

export function elementOfAttribute(attribute: ThreeAttribute): ChannelType | undefined {
  return arrayOfAttribute(attribute)?.element;
}

export const COMPONENT_SETTERS: readonly string[] = words('setX setY setZ setW setXY setXYZ setXYZW');

/** The components that an attribute's setters write, after their index argument. */
export function setterComponents(method: string): number[] | undefined {
  return COMPONENT_SETTERS.includes(method) ? [...method.slice(3)].map((letter) => 'XYZW'.indexOf(letter)) : undefined;
}

interface TextureClass {
  readonly kind: ThreeTexture['kind'];
  /** The constructor's arguments by position. Each field may also be assigned later. */
  readonly positions: Readonly<Record<string, number>>;
}

const TEXTURE_CLASSES: Readonly<Record<string, TextureClass>> = {
  DataTexture: { kind: 'data', positions: { format: 3, type: 4, colorSpace: 11 } },
  DataArrayTexture: { kind: 'data', positions: {} },
  Data3DTexture: { kind: 'data', positions: {} },
  DepthTexture: { kind: 'depth', positions: { type: 2, format: 9 } },
};

/** Each value that a field is given. Undefined where it may or may not get one. */
type Fields = (name: string) => readonly Site[] | undefined;

function textureWith(kind: ThreeTexture['kind'], fields: Fields): ThreeTexture {
  const read = (field: string, valueOf: (site: Site) => string | undefined): string | undefined => {
    const values = fields(field);
    if (!values) return '';
    const [only, another] = values.filter((site) => originsOf(site).length > 0);
    return only && ((another ? undefined : valueOf(only)) ?? '');
  };
  const constant = (field: string): string | undefined => read(field, (site) => exportOf(site, THREE)?.name);
  return {
    kind,
    format: constant('format'),
    type: constant('type'),
    // The older `encoding` may have meant sRGB.
    colourSpace: constant('encoding') === undefined ? constant('colorSpace') : '',
    internalFormat: read('internalFormat', stringOf),
    normalized: read('normalized', (site) => String(booleanOf(site))) === 'true',
  };
}

export const textureMadeBy: (site: Site) => ThreeTexture | undefined = rememberedOrUnknown((call) => {
  const name = isCall(call) && call.path.length === 0 ? calledName(call) : '';
  const textureClass = lookUp(TEXTURE_CLASSES, name);
  if (!isCall(call) || !(textureClass ?? name.endsWith('RenderTarget')) || !calledExport(call)) return undefined;
  if (!textureClass) {
    const options = argumentAt(call, call.node.args.length - 1);
    if (!options || originOf(options)?.node.kind !== 'list') return textureWith('render-target', () => []);
    // RenderTarget.js does not pass `normalized` on to its texture.
    return { ...textureWith('render-target', (field) => [entryOf(options, field) ?? []].flat()), normalized: false };
  }
  return textureWith(textureClass.kind, (field) => {
    const assigned = membersUsed(call, field).flatMap((member) => assignedTo(member) ?? []);
    if (assigned.some(({ node }) => isInBranchBeside(node, call.node))) return undefined;
    return assigned.length > 0 ? assigned : [argumentAt(call, textureClass.positions[field] ?? -1) ?? []].flat();
  });
});

export function dataTextureFormat(call: Site): NamedPlainFormat | undefined {
  const texture = textureMadeBy(call);
  return texture?.kind === 'data' ? threeDataFormat(texture) : undefined;
}

const FORMAT_FIELDS = new Set<unknown>(['format', 'type']);

/** The texture whose `format` or `type` this value is: as an argument, an option or an assignment. */
export function textureAround(value: Site): ThreeTexture | undefined {
  const textureAt = (site: Site): ThreeTexture | undefined => {
    const { parent } = site.node;
    if (
      parent?.kind === 'assignment' &&
      parent.target.kind === 'member' &&
      FORMAT_FIELDS.has(parent.target.property.name)
    ) {
      const origin = originOf(beside(site, parent.target.object, []));
      return origin && textureMadeBy(origin);
    }
    const argument = asArgument(site);
    return argument?.path.every((key) => FORMAT_FIELDS.has(key)) ? textureMadeBy(argument.call) : undefined;
  };
  const [only, another] = new Set(follow(value, ({ site }) => textureAt(site), { copiesOnly: true }));
  return another ? undefined : only;
}
