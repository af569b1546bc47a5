// A vertex layout or a buffer's struct, as rows of bytes.

import { findPlainFormat } from '@shared/formats/catalogue';
import { describeChannels } from '@shared/formats/format';
import { printCount } from '@shared/numbers/print';
import { type TextPosition, type ViewerLayout } from '@shared/protocol';
import {
  endOfAttribute,
  type Member,
  type Packing,
  type PlacedRecord,
  placedRecordsAt,
  type Shape,
  siteOf,
  type VertexLayout,
  vertexLayoutsAround,
  vertexLayoutsAt,
  vertexLayoutsWithStride,
} from '../graphics';
import { type SourceDocument } from '../syntax/source-document';
import { type Node } from '../syntax/tree';
import { textOf } from '../syntax/walk';

export interface ByteRow {
  readonly name: string;
  readonly offset: number;
  readonly size: number;
  /** A format's name, or a type as the code spells it. */
  readonly type: string;
  readonly note?: string | undefined;
}

export interface ByteMap {
  /** Undefined for a vertex layout. */
  readonly record?: string;
  readonly rules: string;
  readonly isAssumed?: boolean | undefined;
  readonly size: number | undefined;
  readonly isOpen?: boolean | undefined;
  readonly rows: readonly ByteRow[];
  readonly viewer: ViewerLayout | undefined;
}

interface Entry {
  readonly name: string;
  readonly format: string;
  readonly offset: number;
}

/** The viewer's layout is text, in which these characters are syntax and each name stands once. */
function viewerLayout(entries: readonly Entry[], stride: number | undefined): ViewerLayout | undefined {
  const names = entries.map(({ name }) => name.replace(/[,;:@\s]+/g, ' ').trim());
  const parts = entries.map(({ format, offset }, index) => {
    const name = names.indexOf(names[index] ?? '') === index ? names[index] : `${names[index]} ${index}`;
    return `${name}: ${format} @${offset}`;
  });
  return parts.length > 0 ? { layout: parts.join(', '), stride: stride || undefined } : undefined;
}

function mapOfLayout({ api, stride, attributes }: VertexLayout): ByteMap {
  const [first] = attributes;
  // In GL, an attribute that begins beyond the stride is alone in its own block.
  const base = first && stride && first.offset.value >= stride.value && api.endsWith('GL') ? first.offset.value : 0;
  const size = stride?.value === 0 && first && api.endsWith('GL') ? endOfAttribute(first) - base : stride?.value;
  const rows = attributes.map(({ name, offset, named: { format } }) => ({
    name,
    offset: offset.value - base,
    size: format.bytes,
    type: describeChannels(format),
  }));
  const entries = attributes.map(({ name, offset, named }) => ({
    name,
    offset: offset.value - base,
    format: named.name,
  }));
  const viewer = viewerLayout(entries, size);
  return { rules: api, size, rows, viewer: viewer && { ...viewer, offset: base || undefined } };
}

const RULE_NAMES: Readonly<Record<Packing, string>> = {
  c: 'natural alignment, as on x86-64 and ARM64',
  wgsl: "WGSL's layout",
  std140: 'std140',
  std430: 'std430',
  scalar: 'the scalar block layout',
  cbuffer: "Direct3D's constant buffer packing",
  structured: "Direct3D's structured buffer packing",
};

function rowOf({ declaration, offset, size, stride, isOpen, scalars }: Member): ByteRow {
  const { name, type } = declaration;
  const lengths = type?.lengths.map((length) => `[${length ? textOf(length) : ''}]`).join('') ?? '';
  const hasStride = stride !== undefined && !scalars && (isOpen === true || stride < size);
  return {
    name: name.name,
    offset,
    size,
    type: (type ? textOf(type) : '') + lengths,
    note: hasStride ? `stride ${stride}` : undefined,
  };
}

/** The numbers and vectors of a struct, and of the structs in it. */
function entriesOf({ members = [] }: Shape, prefix = '', start = 0): Entry[] {
  return members.flatMap((member) => {
    const { declaration, scalars } = member;
    const [name, offset] = [prefix + declaration.name.name, start + member.offset];
    const format =
      scalars && findPlainFormat(`${scalars.kind}${scalars.bits}${scalars.count > 1 ? `x${scalars.count}` : ''}`)?.name;
    return format ? [{ name, format, offset }] : entriesOf(member, `${name}.`, offset);
  });
}

function mapOfRecord({ name, packing, isAssumed, shape }: PlacedRecord): ByteMap {
  const { size, isOpen, members = [], alignment } = shape;
  const rules = `${RULE_NAMES[packing]}, aligned to ${printCount(alignment, 'byte')}`;
  return {
    record: name,
    rules,
    isAssumed,
    size,
    isOpen,
    rows: members.map(rowOf),
    viewer: viewerLayout(entriesOf(shape), isOpen ? undefined : size),
  };
}

function mapsOf(layouts: readonly VertexLayout[]): ByteMap[] {
  return layouts.filter(({ isPartial, attributes }) => !isPartial && attributes.length > 0).map(mapOfLayout);
}

export function byteMapsAt(token: Node): ByteMap[] {
  const around = vertexLayoutsAround(token);
  const ofLayouts = mapsOf(around.length > 0 ? around : vertexLayoutsWithStride(token));
  return ofLayouts.length > 0 ? ofLayouts : placedRecordsAt(token).map(mapOfRecord);
}

/** The layout that the cursor is anywhere in. */
export function viewerLayoutAt(document: SourceDocument, position: TextPosition): ViewerLayout | null {
  const token = document.tokenAt(position) ?? document.nodeAt(document.text.offsetAt(position));
  const maps = token ? byteMapsAt(token) : [];
  for (let node = token; node && maps.length === 0; node = node.parent)
    maps.push(...mapsOf(vertexLayoutsAt(siteOf(node))));
  const record = token?.region.owner?.();
  if (record?.kind === 'declaration') maps.push(...byteMapsAt(record.name));
  return maps[0]?.viewer ?? null;
}
