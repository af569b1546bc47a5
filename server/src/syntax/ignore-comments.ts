import { cached } from '@shared/collections';
import { type RuleName } from '@shared/settings';
import { type Edit } from '@shared/text';
import { type SegmentedText } from './segmented-text';

const LONGEST_LINE = 400;
const MARK = 'normlens-ignore';
const COMMENT = new RegExp(String.raw`\/[/*]\s*${MARK}\b([\w\-, \t]*)`, 'g');

function lineStart(text: SegmentedText, line: number): number {
  return text.offsetAt({ line, character: 0 });
}

function lineAt(text: SegmentedText, line: number): string {
  return text.slice(lineStart(text, line), Math.min(lineStart(text, line + 1), lineStart(text, line) + LONGEST_LINE));
}

const NO_CODE = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

/** A comment silences its own line, or, alone on its line, the next line of code. With no rule named it silences them all. */
export function ignoredLines(text: SegmentedText): (rule: RuleName, offset: number) => boolean {
  const source = text.getText();
  const byLine = new Map<number, string[]>();
  let nextCode = 0;
  for (const { index, 1: list = '' } of source.matchAll(COMMENT)) {
    const { line, character } = text.positionAt(index);
    const isFirst = character < LONGEST_LINE && source.slice(index - character, index).trim() === '';
    // Stacked comments all lead to the same code.
    if (isFirst && index >= nextCode) {
      NO_CODE.lastIndex = index;
      nextCode = index + (NO_CODE.exec(source)?.[0].length ?? 0);
    }
    const named = list.split(/[\s,]+/).filter(Boolean);
    cached(byLine, isFirst ? text.positionAt(nextCode).line : line, () => []).push(
      ...(named.length > 0 ? named : ['*']),
    );
  }
  return (rule, offset) =>
    byLine.get(text.positionAt(offset).line)?.some((name) => name === rule || name === '*') ?? false;
}

/** A line comment would break a continued macro, and would be text in a page, in a template or among JSX children. */
function needsInline(lineBefore: string, before: string, hasMarkup: boolean): boolean {
  const beginsInComment = before.includes('*/') && !before.slice(0, before.indexOf('*/')).includes('/*');
  const mayBeginInText = before.includes('`') || before.includes('${') || (hasMarkup && /[<{]/.test(before));
  return /\\\r?\n$/.test(lineBefore) || beginsInComment || mayBeginInText;
}

/** The comment that silences a rule at an offset. It goes above other comments, which may be meant for the very next line. */
export function ignoreComment(text: SegmentedText, rule: RuleName, offset: number): Edit {
  let { line } = text.positionAt(offset);
  const before = text.slice(lineStart(text, line), offset);
  const lineBefore = text.slice(Math.max(lineStart(text, line) - 3, 0), lineStart(text, line));
  if (needsInline(lineBefore, before, /<\/[\w>]|\/>|<script\b/i.test(text.getText())))
    return { start: offset, end: offset, newText: ` /* ${MARK} ${rule} */ ` };
  while (line > 0 && /^\s*(\/\/.*|\/\*((?!\*\/).)*\*\/)\s*$/.test(lineAt(text, line - 1))) line--;
  const start = lineStart(text, line);
  const indent = /^[ \t]*/.exec(before)?.[0] ?? '';
  return {
    start,
    end: start,
    newText: `${indent}// ${MARK} ${rule}${text.getText().includes('\r\n') ? '\r\n' : '\n'}`,
  };
}
