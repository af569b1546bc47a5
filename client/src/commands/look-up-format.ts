import * as vscode from 'vscode';
import { type ApiId } from '@shared/formats/apis';
import { findFormat, labelOf, type NamedFormat } from '@shared/formats/catalogue';
import { engineNamesOf, findSpelled } from '@shared/formats/engines';
import { listedNames } from '@shared/formats/gl-internal';
import { nearestIn } from '@shared/formats/nearest';
import { shaderTypeOf } from '@shared/formats/shader-types';
import { findTypedFormat } from '@shared/formats/typed-names';
import { type Command, copy } from './command';
import { describeFormat, searchFormats } from './picks';

function nameAtCursor(): string {
  const editor = vscode.window.activeTextEditor;
  const range = editor?.selection.isEmpty
    ? editor.document.getWordRangeAtPosition(editor.selection.active, /\w[\w-]*(?:(?:\.|::)[a-z][\w-]*)*/i)
    : editor?.selection;
  const text = (range?.isSingleLine && editor?.document.getText(range)) || '';
  const lastSegments = text.split('.').slice(-2);
  return (
    (
      findFormat(text) ??
      findSpelled(text) ??
      findTypedFormat(text) ??
      findFormat(lastSegments.join('.')) ??
      findFormat(lastSegments.at(-1) ?? '')
    )?.name ?? ''
  );
}

const CORE_APIS: readonly ApiId[] = ['vulkan', 'dxgi', 'metal', 'webgpu', 'gl'];

interface NameItem extends vscode.QuickPickItem {
  readonly name?: string;
}

function nameItem(named: NamedFormat): NameItem {
  const reads = shaderTypeOf(named);
  return { name: named.name, label: named.name, description: `${labelOf(named)}${reads ? ` · read as ${reads}` : ''}` };
}

function lackItem(api: ApiId, { format }: NamedFormat): NameItem {
  const nearest = nearestIn(api, format);
  if (!nearest) return { label: `${labelOf({ api })} has none` };
  const { name } = nearest.named;
  return { name, label: name, description: `${labelOf({ api })} · the nearest, not the same: ${nearest.change}` };
}

export const lookUpFormat: Command = async ({ store }) => {
  const named = await searchFormats(
    'Look Up Format',
    store.recentFormats(),
    (each): each is NamedFormat => Boolean(each),
    nameAtCursor(),
  );
  if (!named) return;
  const names = [...listedNames(named.format), ...engineNamesOf(named.format)];
  const lacking = CORE_APIS.filter((api) => !names.some((other) => other.api === api));
  const items = [...names.map(nameItem), ...lacking.map((api) => lackItem(api, named))];
  const chosen = await vscode.window.showQuickPick(items, {
    title: `${named.name}: ${describeFormat(named)}`,
    placeHolder: 'Choose a name to copy',
    matchOnDescription: true,
  });
  if (chosen?.name) await copy(chosen.name);
};
