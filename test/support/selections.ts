import { DIALECTS, type DialectId } from '@shared/languages/dialects';
import { type Source } from '@shared/numerals';

/** Selections are marked «like this», and a cursor is «». With no mark, everything is selected. */
export function sourceOf(language: DialectId | 'text', marked: string, embedded?: DialectId): Source {
  const text = marked.replace(/[«»]/g, '');
  const spans = [...marked.matchAll(/«(.*?)»/gs)].map(({ index, 1: inside }, count) => ({
    start: index - 2 * count,
    end: index - 2 * count + inside.length,
    embedded: embedded && DIALECTS[embedded],
  }));
  return {
    text,
    dialect: language === 'text' ? undefined : DIALECTS[language],
    selections: spans.length > 0 ? spans : [{ start: 0, end: text.length }],
  };
}
