// The structs and constructors by which APIs and engines describe one vertex attribute.

import { alignedTo } from '@shared/buffers/layout';
import { typeName } from '@shared/codecs/channel-type';
import { groupBy, words } from '@shared/collections';
import { findPlainFormat, type NamedPlainFormat, wordBytesOf } from '@shared/formats/catalogue';
import { originOf, stringOf } from '../../semantics/definitions';
import { numberOf } from '../../semantics/facts';
import { type Site } from '../../semantics/site';
import { lastName, textOf } from '../../syntax/walk';
import { plainFormatAt } from '../format-names';
import { attributeFrom, type Bytes, bytesAt, layoutFrom, type VertexApi, type VertexLayout } from './vertex-layout';

export type Role = 'name' | 'index' | 'location' | 'buffer' | 'format' | 'offset' | 'count' | 'stride';

export interface Row {
  readonly api: VertexApi;
  readonly types: readonly string[];
  /** In the struct's or the constructor's own order. With no offset, each attribute follows the last. */
  readonly members: Readonly<Partial<Record<Role, string>>>;
  /** Its members have changed places between versions, so only their names count. */
  readonly needsKeys?: boolean;
  /** A shorter overload means something else by its arguments. */
  readonly leastArguments?: number;
}

const DIRECT3D = { name: 'SemanticName', index: 'SemanticIndex', format: 'Format' };

export const ROWS: readonly Row[] = [
  {
    api: 'Vulkan',
    types: words('VkVertexInputAttributeDescription VertexInputAttributeDescription'),
    members: { location: 'location', buffer: 'binding', format: 'format', offset: 'offset' },
  },
  {
    api: 'Direct3D',
    types: words('D3D10_INPUT_ELEMENT_DESC D3D11_INPUT_ELEMENT_DESC D3D12_INPUT_ELEMENT_DESC'),
    members: { ...DIRECT3D, buffer: 'InputSlot', offset: 'AlignedByteOffset' },
  },
  {
    api: 'Direct3D',
    types: ['InputElementDescription'],
    members: { ...DIRECT3D, offset: 'offset', buffer: 'slot' },
    leastArguments: 5,
  },
  {
    api: 'WebGPU',
    types: words('WGPUVertexAttribute VertexAttribute'),
    members: { format: 'format', offset: 'offset', location: 'shaderLocation' },
    needsKeys: true,
  },
  {
    api: 'SDL',
    types: ['SDL_GPUVertexAttribute'],
    members: { location: 'location', buffer: 'buffer_slot', format: 'format', offset: 'offset' },
  },
  {
    api: 'Unity',
    types: ['VertexAttributeDescriptor'],
    members: { name: 'attribute', format: 'format', count: 'dimension', buffer: 'stream' },
  },
  {
    api: 'Unreal',
    types: words('FVertexElement FVertexDeclarationElementList'),
    members: { buffer: 'StreamIndex', offset: 'Offset', format: 'Type', location: 'AttributeIndex', stride: 'Stride' },
  },
];

export interface Element {
  readonly read: (role: Role) => Site | undefined;
  /** Where no member gives it. */
  readonly location?: number | undefined;
  /** It is written in one pair of braces, so a member that is left out is 0. */
  readonly isWhole?: boolean;
  /** Its buffer is not known, so it stands alone. */
  readonly isApart?: boolean;
  /** The call that makes it. */
  readonly maker?: Site | undefined;
}

function isAppended(offset: Site | undefined): boolean {
  const spelled = offset && [offset, originOf(offset) ?? offset].map(({ node }) => lastName(node) ?? textOf(node));
  return (
    numberOf(offset) === 0xffffffff ||
    (spelled?.some((text) => /^(D3D1\d_APPEND_ALIGNED_ELEMENT|AppendAligned)$/.test(text)) ?? false)
  );
}

/** The format of so many components like the first of `named`. */
export function repeatedFormat(
  named: NamedPlainFormat | undefined,
  count: number | undefined,
): NamedPlainFormat | undefined {
  const [component] = named?.format.channels ?? [];
  return component && findPlainFormat(`${typeName(component)}${count === 1 ? '' : `x${count}`}`);
}

/** `VertexAttribute.Position` names an attribute as well as a string does. */
function nameAt(site: Site | undefined): string | undefined {
  return stringOf(site) ?? (site?.node.kind === 'member' ? lastName(site.node) : undefined);
}

function layoutOfBuffer({ api, members }: Row, stride: Bytes | undefined, elements: readonly Element[]): VertexLayout {
  let end = 0;
  const offsetOf = (
    site: Site | undefined,
    named: NamedPlainFormat | undefined,
    isWhole = false,
  ): Bytes | undefined => {
    if (members.offset && !isAppended(site)) return site || !isWhole ? bytesAt(site) : { value: 0, site };
    const alignment = named && members.offset ? Math.min(Math.max(wordBytesOf(named), named.format.bytes), 4) : 1;
    return Number.isNaN(end) ? undefined : { value: alignedTo(alignment, end), site };
  };
  const attributes = elements.map(({ read, location = numberOf(read('location')), maker, isWhole }) => {
    const formatSite = read('format');
    const stated = formatSite && plainFormatAt(formatSite);
    const named = members.count ? repeatedFormat(stated, numberOf(read('count'))) : stated;
    const offset = offsetOf(read('offset'), named, isWhole);
    end = (offset?.value ?? NaN) + (named?.format.bytes ?? NaN);
    const semantic = nameAt(read('name'));
    return attributeFrom({
      name: semantic && semantic + (numberOf(read('index')) || ''),
      location,
      named,
      formatSite,
      offset,
      maker,
    });
  });
  const own =
    members.offset || Number.isNaN(end)
      ? bytesAt(elements[0]?.read('stride'))
      : { value: end, site: elements.at(-1)?.maker };
  return layoutFrom(api, stride ?? own, attributes);
}

/** One for each buffer. A buffer that is not a constant may be any, and is taken for one of its own. */
export function layoutsOf(
  row: Row,
  elements: readonly Element[],
  strideOf: (buffer: number) => Bytes | undefined,
): VertexLayout[] {
  const bufferOf = (element: Element): string => {
    if (element.isApart) return `apart ${elements.indexOf(element)}`;
    const buffer = element.read('buffer');
    return String(buffer ? (numberOf(buffer) ?? textOf(buffer.node)) : 0);
  };
  return groupBy(elements, bufferOf)
    .map((group) => layoutOfBuffer(row, strideOf(Number(bufferOf(group[0]))), group))
    .filter(({ attributes }) => attributes.length > 0);
}
