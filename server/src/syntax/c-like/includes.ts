// The `#include` lines above a place in a C file.

import { Scan } from '@shared/numerals/scan';
import { type Edit } from '@shared/text';
import { finish } from '@shared/work';
import { type Node } from '../tree';

export interface Include {
  readonly header: string;
  /** Where the next line begins. Undefined where a comment runs on into it. */
  readonly next: number | undefined;
}

/** Those that always come before the code at a node, and lie in no declaration. */
export function includesAbove({ unit, start: use }: Node): Include[] {
  const text = unit.slice(unit.start, use);
  const scan = finish(Scan.of(text, unit.dialect));
  return scan.comments.flatMap(({ start, end }) => {
    const line = text.slice(start, end);
    const header = /^#\s*include\s*[<"]([^>"]+)/.exec(line)?.[1];
    const before = scan.indexAfter(start) - 1;
    const isOutside = !scan.opens(before) && scan.parent(before) < 0;
    if (!header || !isOutside || !unit.preprocessor?.isCertain(unit.start + start, use)) return [];
    const endsInComment = line.lastIndexOf('/*') > line.lastIndexOf('*/');
    return { header, next: endsInComment ? undefined : unit.start + text.indexOf('\n', end) + 1 };
  });
}

/** A new `#include` for the code at a node. It follows the file's first, which may be a precompiled header. */
export function includeBefore(node: Node, header: string, above: readonly Include[]): Edit {
  const { unit } = node;
  const lineEnd = unit.slice(unit.start, node.start).includes('\r\n') ? '\r\n' : '\n';
  const offset = above.find(({ next }) => next !== undefined)?.next ?? unit.start;
  return { start: offset, end: offset, newText: `#include <${header}>${lineEnd}` };
}
