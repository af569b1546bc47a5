// The byte map of a vertex layout, or of a struct that lies in a buffer.

import { printCount } from '@shared/numbers/print';
import { HOVER_COMMANDS } from '@shared/protocol';
import { keyOf } from '../../syntax/walk';
import { type ByteMap, byteMapsAt, type ByteRow } from '../byte-maps';
import { bold, code, commandLink, dotted, paragraphs, sentences, table } from './markdown';
import { type HoverProvider } from './provider';

const MOST_ROWS = 64;

export const layoutHover: HoverProvider = ({ node, commandLinks }) => {
  const maps = byteMapsAt(node);
  const markdown = paragraphs(...maps.map((map) => describe(map, commandLinks)));
  const span = node.kind === 'property' ? keyOf(node) : node;
  return markdown ? { markdown, span } : undefined;
};

function titleOf({ record, rules, isAssumed, size, isOpen, rows }: ByteMap): string {
  if (record === undefined) {
    const stride = size === undefined ? 'the stride is set elsewhere' : `a stride of ${bold(printCount(size, 'byte'))}`;
    return `${rules} vertex layout · ${printCount(rows.length, 'attribute')} · ${stride}`;
  }
  const bytes = `${isOpen ? 'at least ' : ''}${bold(printCount(size ?? 0, 'byte'))}`;
  return isAssumed
    ? `If the block is ${rules}, ${code(record)} takes ${bytes}`
    : `${code(record)} takes ${bytes} in ${rules}`;
}

function cellsOf({ name, offset, size, type, note }: ByteRow, isVertex: boolean): string[] {
  return [String(offset), String(size), code(name), sentences(isVertex ? type : code(type), note)];
}

function describe(map: ByteMap, commandLinks: boolean): string {
  const { rows, size, viewer, record } = map;
  const gap = (from: number, to: number): string[][] =>
    to > from ? [[String(from), String(to - from), record === undefined ? '*unread*' : '*padding*', '']] : [];
  let end = 0;
  const cells = rows.flatMap((row) => {
    const before = gap(end, row.offset);
    end = Math.max(end, row.offset + row.size);
    return [...before, cellsOf(row, record === undefined)];
  });
  const all = [...cells, ...gap(end, size ?? 0)];
  return paragraphs(
    dotted(titleOf(map), commandLinks && viewer && commandLink('Decode a buffer', HOVER_COMMANDS.decode, viewer)),
    table(
      ['>offset', '>bytes', ...(record === undefined ? ['attribute', 'format'] : ['member', 'type'])],
      all.slice(0, MOST_ROWS),
    ),
    all.length > MOST_ROWS && `… and ${all.length - MOST_ROWS} more`,
  );
}
