// What the model adds to a list of numbers that a command has read: the values of its names, and where it is headed.

import { printDecimal } from '@shared/numbers/print';
import { type ArrayContext, type TextPosition } from '@shared/protocol';
import { type Span } from '@shared/text';
import { arrayOfList, constantOf, handoverOf, orUnknown, siteOf } from '../graphics';
import { type SourceDocument } from '../syntax/source-document';
import { type Node } from '../syntax/tree';

/** The type and the format that its context gives to the list around a position. */
export function arrayContextAt(document: SourceDocument, position: TextPosition): ArrayContext | null {
  let list = document.nodeAt(document.text.offsetAt(position));
  while (list && !(list.kind === 'list' && list.parent?.kind !== 'list')) list = list.parent;
  const array = list && arrayOfList(siteOf(list));
  if (!array) return null;
  const handover = handoverOf(array);
  return { element: array.element, format: handover?.format?.name, stride: handover?.stride };
}

function nodeFilling(document: SourceDocument, { start, end }: Span): Node | undefined {
  let node = document.nodeAt(start);
  while (node && node.end < end) node = node.parent;
  return node?.start === start && node.end === end ? node : undefined;
}

export function constantsIn(document: SourceDocument, spans: readonly Span[]): (string[] | null)[] {
  return spans.map((span) => {
    const node = nodeFilling(document, span);
    const constant = node && orUnknown(() => constantOf(siteOf(node)));
    return constant?.map(({ value }) => printDecimal(value, 17)) ?? null;
  });
}
