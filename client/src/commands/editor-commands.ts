// The small commands behind the hover's links and the editor's toggles.

import * as v from 'valibot';
import * as vscode from 'vscode';
import { likelyInspection } from '@shared/conversions/inspected';
import { entriesOf, typedTextOf } from '@shared/conversions/selected-text';
import { InputError } from '@shared/input-error';
import { isNumberText } from '@shared/languages/number-text';
import { type Inspection, INSPECTION_REQUEST } from '@shared/protocol';
import { isRecord } from '@shared/settings';
import { settingsScopeOf } from '../language-service';
import { type Command, copy, type Services, toRange } from './command';
import { applyEdits } from './edits';
import { readSelections, type Selected } from './selected-numbers';

const LONGEST_VALUE = 4000;

/** The server knows where a number or a name is headed. Several numbers, and a colour, are shown as they are written. */
async function inspectionIn(
  { language }: Services,
  { document, selection }: vscode.TextEditor,
  { numbers, constants, source }: Selected,
): Promise<Inspection | undefined> {
  const [first, another] = entriesOf(numbers);
  const position = first ? document.positionAt(first.end - 1) : selection.start;
  const known =
    first?.kind === 'colour' ? null : await language.request<Inspection>(INSPECTION_REQUEST, document, position);
  const isAlone = first?.kind === 'number' && !another;
  const found = known ?? (isAlone ? likelyInspection(first.value, first.literal ?? { isFloat: true }) : undefined);
  if (found && (!first || (isAlone && (selection.isEmpty || !first.obstacle)))) return found;
  const value = typedTextOf(numbers, constants, source.selections).slice(0, LONGEST_VALUE);
  if (!value) return undefined;
  const hasSign = /(^|[ ,(])-/.test(value);
  return { kind: hasSign ? 'snorm' : 'unorm', bits: 8, ...(known?.code === undefined && known), value };
}

export const inspectValue: Command = async (services, argument) => {
  const { inspector } = services;
  const editor = vscode.window.activeTextEditor;
  // A menu passes the file's URI, and a hover passes what to inspect.
  if (isRecord(argument) && typeof argument.value === 'string') return inspector.show(argument);
  if (!editor) return inspector.show(undefined);
  const selected = await readSelections(services, editor, { reach: 'number', allowsFractions: true });
  if (selected) inspector.show(await inspectionIn(services, editor, selected));
};

export const copyText: Command = (_, argument) => (typeof argument === 'string' ? copy(argument) : undefined);

const Index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Position = v.object({ line: Index, character: Index });
const Snap = v.object({
  uri: v.string(),
  version: v.number(),
  range: v.object({ start: Position, end: Position }),
  newText: v.string(),
});

export const applySnap: Command = async (_, argument) => {
  if (!v.is(Snap, argument)) return;
  const editor = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === argument.uri);
  if (!editor) throw new InputError('the file of that hover is no longer showing');
  const { document } = editor;
  if (document.version !== argument.version)
    throw new InputError('the file has changed since that hover; hover the number again');
  const range = toRange(argument.range);
  // Any trusted Markdown can link to this command, with any argument.
  if (!isNumberText(document.getText(range)) || !isNumberText(argument.newText))
    throw new InputError('snapping only replaces a number with a number');
  const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  await applyEdits(editor, document.getText(), [{ start, end, newText: argument.newText }]);
};

/** Changes the setting where it is set now, so that the toggle always has an effect. */
export const toggleInlayHints: Command = async () => {
  const key = 'inlayHints.enabled';
  const configuration = vscode.workspace.getConfiguration(
    'normlens',
    settingsScopeOf(vscode.window.activeTextEditor?.document),
  );
  const set = configuration.inspect(key);
  const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;
  const places = [
    [set?.workspaceFolderLanguageValue, WorkspaceFolder, true],
    [set?.workspaceLanguageValue, Workspace, true],
    [set?.globalLanguageValue, Global, true],
    [set?.workspaceFolderValue, WorkspaceFolder, false],
    [set?.workspaceValue, Workspace, false],
  ] as const;
  const [, target = Global, inLanguage = false] = places.find(([value]) => value !== undefined) ?? [];
  const enables = !configuration.get(key);
  await configuration.update(key, enables, target, inLanguage);
  vscode.window.setStatusBarMessage(`NormLens: inlay hints ${enables ? 'on' : 'off'}`, 3000);
};

/** A diagnostic's link comes here, so that its section opens from the manual that was installed. */
export const openRule: Command = async ({ context }, rule) => {
  const page = vscode.Uri.joinPath(context.extensionUri, 'docs', 'diagnostics.md');
  const fragment = typeof rule === 'string' ? rule : '';
  await vscode.commands.executeCommand('markdown.showPreviewToSide', page.with({ fragment }));
};
