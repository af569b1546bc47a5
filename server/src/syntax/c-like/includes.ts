import { type Edit } from '@shared/text';
import { type Node } from '../tree';

/** A new `#include` for the code at a node. It follows the file's first, which may be a precompiled header. */
export function includeBefore({ unit, start: use }: Node, header: string): Edit {
  const text = unit.slice(unit.start, use);
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const first = [...text.matchAll(/^[ \t]*#[ \t]*include\b.*\r?\n/gm)].find(({ index }) =>
    unit.preprocessor?.isCertain(unit.start + index, use),
  );
  const offset = unit.start + (first ? first.index + first[0].length : 0);
  return { start: offset, end: offset, newText: `#include <${header}>${lineEnd}` };
}
