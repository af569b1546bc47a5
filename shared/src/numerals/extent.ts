// Which tokens a selection, or a bare cursor, stands for.

import { type Span } from '../text';
import { groupAt, holdsData, outermostList } from './groups';
import { isSign, type Stretch } from './operands';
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

function wholeList(scan: Scan, opener: number): Stretch {
  const list = outermostList(scan, opener);
  return [groupAt(scan, list).first, Math.min(scan.partner(list), scan.count - 1)];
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

/** In plain text, the lines around a cursor that begin alike: all with a number, or all with one word such as `vn`. */
function rowsAt(scan: Scan, offset: number): Stretch | undefined {
  const lineAround = (index: number): Stretch => {
    let [first, last] = [index, index];
    while (scan.text(first - 1) !== '') first--;
    while (scan.text(last + 1) !== '') last++;
    return [first, last];
  };
  const labelOf = ([first, last]: Stretch): string | undefined => {
    if (!scan.is(last, 'number') && !scan.is(last - 1, 'number')) return undefined;
    return scan.is(first, 'word') ? scan.text(first) : 'a number';
  };
  const here = scan.indexAfter(offset - 1);
  let [first, last] = lineAround(scan.text(here) === '' ? here + 1 : here);
  const label = labelOf([first, last]);
  if (!label) return undefined;
  while (scan.text(first - 2) !== '' && labelOf(lineAround(first - 2)) === label) [first] = lineAround(first - 2);
  while (scan.text(last + 2) !== '' && labelOf(lineAround(last + 2)) === label) [, last] = lineAround(last + 2);
  return [first, last];
}

export function tokensAtCursor(scan: Scan, offset: number, reach: Reach): Stretch | undefined {
  if (reach === 'number') return numberAt(scan, offset);
  return listAt(scan, offset) ?? (scan.dialect ? undefined : rowsAt(scan, offset));
}
