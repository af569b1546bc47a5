// The editor's side of the one reader of numbers.

import * as vscode from 'vscode';
import { type Constants, entriesOf } from '@shared/conversions/selected-text';
import { type Numbers, type Options, readNumbers, type Source } from '@shared/numerals';
import { CONSTANTS_REQUEST } from '@shared/protocol';
import { finishInSlices, nextTurn, type Work } from '@shared/work';
import { dialectOfDocument } from '../language-service';
import { dialectAt, type Services } from './command';

export async function sourceOf(services: Services, { document, selections }: vscode.TextEditor): Promise<Source> {
  const [text, dialect] = [document.getText(), dialectOfDocument(document)];
  const placed = selections.map(async ({ start, end }) => {
    const span = { start: document.offsetAt(start), end: document.offsetAt(end) };
    const inner = await dialectAt(services, document, start);
    return { ...span, embedded: inner?.family === 'shader' && inner !== dialect ? inner : undefined };
  });
  return { text, dialect, selections: await Promise.all(placed) };
}

/** From here on, reading takes long enough to be worth a way to cancel it. */
const LONG_TEXT = 500_000;

/** Undefined where the user has cancelled. */
export function inSlices<T>(title: string, { text }: Source, work: Work<T>): Thenable<T | undefined> {
  const { Notification, Window } = vscode.ProgressLocation;
  const location = text.length > LONG_TEXT ? Notification : Window;
  return vscode.window.withProgress({ location, title, cancellable: true }, (_, token) =>
    finishInSlices(work, { sliceMilliseconds: 20, pause: nextTurn, isCancelled: () => token.isCancellationRequested }),
  );
}

export interface Selected {
  readonly source: Source;
  readonly numbers: Numbers;
  readonly constants: Constants;
}

/** The numbers of every selection, with the values that the server knows for the names and expressions among them. */
export async function readSelections(
  services: Services,
  editor: vscode.TextEditor,
  options: Options,
): Promise<Selected | undefined> {
  const source = await sourceOf(services, editor);
  const numbers = await inSlices('Reading the numbers', source, readNumbers(source, options));
  if (!numbers) return undefined;
  const unread = entriesOf(numbers).filter((entry) => entry.kind === 'unread');
  const spans = unread.map(({ start, end }) => ({ start, end }));
  const answers =
    spans.length > 0
      ? await services.language.ask<(string[] | null)[]>(CONSTANTS_REQUEST, editor.document, { spans })
      : [];
  return { source, numbers, constants: new Map(unread.map((entry, index) => [entry, answers?.[index] ?? null])) };
}
