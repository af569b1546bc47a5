import { alignedTo } from '@shared/buffers/layout';
import { findPlainFormat } from '@shared/formats/catalogue';
import { describeChannels } from '@shared/formats/format';
import {
  type Bytes,
  endOfAttribute,
  disagreesWithMember,
  offsetAlignmentOf,
  overlappedBy,
  passesStride,
  strideAlignmentOf,
  type VertexAttribute,
  type VertexLayout,
  vertexLayoutsAt,
} from '../../../graphics';
import { excerptOf } from '../../../syntax/walk';
import { type Finding, type Offer, replace, type Rule } from '../rule';

/** One finding for a layout, since one wrong number usually breaks several rules. */
export const vertexLayout: Rule = {
  name: 'vertex-layout',
  node: (site) =>
    vertexLayoutsAt(site)
      .flatMap((layout) => [
        ...layout.attributes.map((attribute) => attributeFault(layout, attribute)),
        strideFault(layout),
      ])
      .find(Boolean),
};

function describe({ name, named, offset }: VertexAttribute): string {
  return `${name} (${describeChannels(named.format)}, bytes ${offset.value} to ${offset.value + named.format.bytes - 1})`;
}

/** Only a plain number is replaced. three.js does not count in bytes. */
function withBytes({ api }: VertexLayout, { site }: Bytes, value: number, title: string): Offer | false {
  return api !== 'three.js' && site?.node.kind === 'number' && { title, edits: [replace(site.node, String(value))] };
}

function attributeFault(layout: VertexLayout, attribute: VertexAttribute): Finding | undefined {
  const { api, stride } = layout;
  const { named, formatSite, offset, within } = attribute;
  const span = (offset.site ?? formatSite).node;
  if (api === 'WebGPU' && named.api === 'generic' && !findPlainFormat(named.name, 'webgpuVertex')) {
    const padded = findPlainFormat(named.name.replace(/x3$/, 'x4'), 'webgpuVertex');
    return {
      span: formatSite.node,
      message: `WebGPU has no vertex format ${named.name}.${padded ? ` Pad it to ${padded.name}, which takes ${padded.format.bytes} bytes.` : ''}`,
    };
  }
  if (within && disagreesWithMember(attribute)) {
    const { member, record } = within;
    const type = member.declaration.type ? excerptOf(member.declaration.type) : '';
    return {
      span: formatSite.node,
      message: `This reads ${describeChannels(named.format)}, ${named.format.bytes} bytes, but ${member.declaration.name.name} is ${member.size} bytes of ${type}, at offset ${member.offset} of ${record.size}.`,
    };
  }
  const lower = overlappedBy(layout, attribute);
  if (lower) {
    const free = endOfAttribute(lower);
    const isLast = attribute === layout.attributes.at(-1) && free + named.format.bytes <= (stride?.value ?? Infinity);
    const hint = api !== 'three.js' && offset.value * 4 === free ? ' Offsets count bytes, not floats.' : '';
    return {
      span,
      message: `${describe(attribute)} overlaps ${describe(lower)}.${hint}`,
      fixes: () => [isLast && !layout.isPartial && withBytes(layout, offset, free, `Start it at ${free}`)],
    };
  }
  const alignment = offsetAlignmentOf(layout, attribute);
  if (offset.value % alignment !== 0)
    return {
      span,
      message: `${api} needs the offset of ${describeChannels(named.format)} to be a multiple of ${alignment}, and this is ${offset.value}.`,
    };
  if (!stride || !passesStride(layout, attribute)) return undefined;
  const needed = alignedTo(strideAlignmentOf(layout), Math.max(...layout.attributes.map(endOfAttribute)));
  return {
    span: stride.site?.node ?? span,
    message: `${describe(attribute)} passes the stride of ${stride.value} bytes. The attributes need ${needed}.`,
    // Each of a row of GL calls has its own stride.
    fixes: () => [
      !layout.isPartial && !api.endsWith('GL') && withBytes(layout, stride, needed, `Use a stride of ${needed}`),
    ],
  };
}

/** WebGL 1 §6.9. */
const LONGEST_WEBGL_STRIDE = 255;

function strideFault(layout: VertexLayout): Finding | undefined {
  const { api, stride } = layout;
  const alignment = strideAlignmentOf(layout);
  if (!stride?.site) return undefined;
  if (api === 'WebGL' && stride.value > LONGEST_WEBGL_STRIDE)
    return {
      span: stride.site.node,
      message: `WebGL takes a stride of at most ${LONGEST_WEBGL_STRIDE} bytes, and this is ${stride.value}.`,
    };
  if (stride.value % alignment === 0) return undefined;
  return {
    span: stride.site.node,
    message: `${api} needs this stride to be a multiple of ${alignment}, and it is ${stride.value}. Pad each vertex to ${alignedTo(alignment, stride.value)} bytes.`,
  };
}
