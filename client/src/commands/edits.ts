// Every change that a command makes to a file goes through here, so that none is reported that was not made.

import * as vscode from 'vscode';
import { InputError } from '@shared/input-error';
import { type Edit } from '@shared/text';

/** VS Code slows down on very many edits, so a long array becomes one. */
function merged(edits: readonly Edit[], text: string): readonly Edit[] {
  const [first] = edits;
  if (!first || edits.length < 1000) return edits;
  const newText = edits
    .map((edit, index) => text.slice(edits[index - 1]?.end ?? edit.start, edit.start) + edit.newText)
    .join('');
  return [{ start: first.start, end: edits.at(-1)?.end ?? first.end, newText }];
}

/** `text` is what the file held when the edits were worked out. They are in order, and make one undo step. */
export async function applyEdits(editor: vscode.TextEditor, text: string, edits: readonly Edit[]): Promise<void> {
  const { document } = editor;
  if (!vscode.window.visibleTextEditors.includes(editor)) throw new InputError('the editor was closed meanwhile');
  if (document.getText() !== text) throw new InputError('the file was edited meanwhile');
  const { version } = document;
  const changes = edits.filter(({ start, end, newText }) => text.slice(start, end) !== newText);
  if (changes.length === 0) return;
  const isAccepted = await editor.edit((builder) => {
    for (const { start, end, newText } of merged(changes, text))
      builder.replace(new vscode.Range(document.positionAt(start), document.positionAt(end)), newText);
  });
  if (!isAccepted) throw new InputError('the editor did not accept the edit');
  // A read-only editor says that it has taken an edit, and changes nothing.
  if (document.version === version) throw new InputError('the editor is read-only');
}
