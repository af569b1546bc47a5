import * as vscode from 'vscode';
import { InputError, withoutLinks } from '@shared/input-error';
import { type Dialect, type DialectId, DIALECTS } from '@shared/languages/dialects';
import { DIALECT_REQUEST, type TextRange } from '@shared/protocol';
import { type DebugSessions } from '../debug/sessions';
import { dialectOfDocument, type LanguageService } from '../language-service';
import { type Platform } from '../platform';
import { type Store } from '../store';
import { type BufferViewers } from '../viewer/buffer-viewers';
import { type InspectorPanel } from '../viewer/inspector-panel';

export interface Services {
  readonly context: vscode.ExtensionContext;
  readonly platform: Platform;
  readonly store: Store;
  readonly language: LanguageService;
  readonly viewers: BufferViewers;
  readonly sessions: DebugSessions;
  readonly inspector: InspectorPanel;
}

/** An InputError that a command throws is shown to the user. */
export type Command = (services: Services, argument?: unknown) => Promise<void> | void;

export function requireEditor(purpose: string): vscode.TextEditor {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new InputError(`open a file and select ${purpose} first`);
  return editor;
}

/** Inside a string this may be a shader's dialect, which only the server knows. */
export async function dialectAt(
  { language }: Services,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<Dialect | undefined> {
  const dialect = dialectOfDocument(document);
  const id =
    dialect && dialect.family !== 'shader'
      ? await language.request<DialectId>(DIALECT_REQUEST, document, position)
      : undefined;
  return id ? DIALECTS[id] : dialect;
}

export function toRange({ start, end }: TextRange): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export async function copy(text: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  // The status bar reads `$(name)` as an icon.
  vscode.window.setStatusBarMessage(`NormLens: copied ${text.slice(0, 60).replaceAll('$(', '$ (')}`, 3000);
}

/** Shows what the user should know of a command that has worked. */
export function tell(...notes: readonly string[]): void {
  if (notes.length > 0) void vscode.window.showInformationMessage(`NormLens: ${withoutLinks(notes.join('; '))}.`);
}

/** Shows an InputError to the user. Any other error is a bug, which VS Code reports. */
export async function reporting(action: () => Promise<void> | void): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    void vscode.window.showWarningMessage(`NormLens: ${withoutLinks(error.message)}.`);
  }
}
