// Which tokens a selection, or a bare cursor, stands for.

import { at } from '../collections';
import { type Span } from '../text';
import { groupAt, holdsData } from './groups';
import { Arithmetic, isSign, itemAround, type Stretch } from './operands';
import { type Scan } from './scan';

/** What a bare cursor takes: the number that it is in, or the whole list. */
export type Reach = 'number' | 'list';

/** A selection grows to whole tokens. */
export function selectedTokens(scan: Scan, { start, end }: Span): Stretch {
  const last = scan.tokens.indexAt(end - 1);
  return [scan.indexAfter(start), isSign(scan, last) && scan.gapBefore(last + 1) === '' ? last + 1 : last];
}

function numberAt(scan: Scan, offset: number): Stretch | undefined {
  const index = scan.tokens.indexAt(offset);
  const touches = (each: number): boolean => scan.spanOf(each).start <= offset && offset <= scan.spanOf(each).end;
  const number = [index, index - 1].find((each) => scan.is(each, 'number') && touches(each));
  const found = number ?? (isSign(scan, index) && touches(index) ? index + 1 : undefined);
  // The name and the parentheses of `rgb(…)` are as much its digits as the numbers are.
  const opener = [scan.parent(found ?? index), index, index + 1].find((each) => groupAt(scan, each).kind === 'colour');
  if (opener !== undefined) return [opener - 1, scan.partner(opener)];
  return found === undefined ? undefined : [found, found];
}

/** The outermost list that holds a group, with the arithmetic that works on it. A key or a call ends the search. */
function wholeList(scan: Scan, opener: number): Stretch {
  const itemOf = (each: number): Stretch => itemAround(scan, each, [0, scan.count - 1]);
  const leadsOut = (each: number): boolean => {
    const [parent, before] = [scan.parent(each), itemOf(each)[0] - 1];
    const isItem = before === parent || scan.text(before) === ',';
    return isItem && !['call', 'block', 'aside'].includes(groupAt(scan, parent).kind);
  };
  let list = opener;
  while (leadsOut(list)) list = scan.parent(list);
  const own: Stretch = [groupAt(scan, list).first, Math.min(scan.partner(list), scan.count - 1)];
  return new Arithmetic(scan).on(own).length > 0 ? itemOf(list) : own;
}

/** The list around a token, or the one that its line goes on to declare. */
function listAt(scan: Scan, offset: number): Stretch | undefined {
  const index = scan.indexAfter(offset);
  const own = Math.min(index, scan.partner(index));
  for (let opener = own < index ? own : scan.parent(index); opener >= 0; opener = scan.parent(opener)) {
    const group = groupAt(scan, opener);
    if (group.kind === 'block' || isKeyed(scan, opener, index)) break;
    if (holdsData(group)) return wholeList(scan, opener);
  }
  const lineStart = scan.source.lastIndexOf('\n', offset - 1) + 1;
  const lineEnd = (scan.source.indexOf('\n', offset) + 1 || scan.source.length + 1) - 1;
  const [first, last] = selectedTokens(scan, { start: Math.max(lineStart, scan.span.start), end: lineEnd });
  const isList = (each: number): boolean => scan.opens(each) && holdsData(groupAt(scan, each));
  for (let next = index; next <= last; next++) if (isList(next)) return wholeList(scan, next);
  for (let next = Math.min(index, last); next >= first; next--) if (isList(next)) return wholeList(scan, next);
  return undefined;
}

/** On the key of `{ normals: […], uvs: […] }`, only that entry's list is meant. */
function isKeyed(scan: Scan, opener: number, index: number): boolean {
  const key = [index, index - 1].find((each) => scan.text(each + 1) === ':');
  return key !== undefined && scan.parent(key) === opener && scan.opens(key + 2);
}

/** In plain text, each line that holds something. */
function linesOf(scan: Scan): Stretch[] {
  const lines: Stretch[] = [];
  for (let index = 0, first = 0; index <= scan.count; index++) {
    if (scan.text(index) !== '') continue;
    if (index > first) lines.push([first, index - 1]);
    first = index + 1;
  }
  return lines;
}

const NO_LABEL = 'a number';

/** The lines that begin like the cursor's: all those with its word, such as `vn`, or the run of bare numbers around it. */
function rowsAt(scan: Scan, offset: number): Stretch[] {
  const labelOf = (line: Stretch | undefined): string | undefined => {
    const [first = -1, last = -1] = line ?? [];
    if (!scan.is(last, 'number') && !scan.is(last - 1, 'number')) return undefined;
    return scan.is(first, 'word') ? scan.text(first) : NO_LABEL;
  };
  const lines = linesOf(scan);
  const here = lines.findIndex(([, last]) => scan.spanOf(last).end >= offset);
  const label = labelOf(lines[here]);
  if (!label || scan.source.slice(offset, scan.spanOf(at(lines, here)[0]).start).includes('\n')) return [];
  if (label !== NO_LABEL) return lines.filter((line) => labelOf(line) === label);
  let [first, last] = [here, here];
  while (labelOf(lines[first - 1]) === label) first--;
  while (labelOf(lines[last + 1]) === label) last++;
  return [[at(lines, first)[0], at(lines, last)[1]]];
}

export function tokensAtCursor(scan: Scan, offset: number, reach: Reach): Stretch[] {
  const stretch = reach === 'number' ? numberAt(scan, offset) : listAt(scan, offset);
  if (stretch) return [stretch];
  return reach === 'list' && !scan.dialect ? rowsAt(scan, offset) : [];
}
