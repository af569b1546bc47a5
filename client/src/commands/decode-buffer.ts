// The commands that open the buffer viewer.

import * as v from 'valibot';
import * as vscode from 'vscode';
import { ASSET_ENDINGS } from '@shared/assets/identify';
import { at } from '@shared/collections';
import { entriesOf, listItemsOf, typedArrayOf } from '@shared/conversions/selected-text';
import { InputError } from '@shared/input-error';
import { ARRAY_REQUEST, type ArrayContext, LAYOUT_REQUEST, type ViewerLayout } from '@shared/protocol';
import { FILE_EDITOR_TYPE } from '../viewer/buffer-viewers';
import { type ViewerState } from '../viewer/state';
import { markDone, type Step } from '../walkthrough';
import { type Command, requireEditor, type Services, tell } from './command';
import { readSelections, type Selected } from './selected-numbers';

/** A dump is the viewer's to read: in `00 80 ff`, the 80 is no decimal. So is what a console prints, with its counts and dots. */
function isList({ source, numbers: { passages } }: Selected): boolean {
  const isAtCursors = source.selections.every(({ start, end }) => start === end);
  return (
    passages.length > 0 &&
    passages.every(
      ({ entries, isListed, hasVectors, dialect }) =>
        entries.every(({ kind }) => kind === 'colour') || (isListed && (isAtCursors || hasVectors || dialect)),
    )
  );
}

/** Every selection, or the array at the cursor. An array's type and format come from its context. */
async function bufferAtCursor(
  services: Services,
  editor: vscode.TextEditor,
): Promise<Partial<ViewerState> | undefined> {
  const selected = await readSelections(services, editor, { reach: 'list', allowsFractions: false });
  if (!selected) return undefined;
  const { source, numbers, constants } = selected;
  if (!isList(selected)) {
    const spans = source.selections.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start);
    return spans.length > 0
      ? { text: spans.map(({ start, end }) => source.text.slice(start, end)).join('\n') }
      : undefined;
  }
  const items = listItemsOf(numbers, constants, false);
  const first = editor.document.positionAt(at(entriesOf(numbers), 0).start);
  const context = await services.language.request<ArrayContext>(ARRAY_REQUEST, editor.document, first);
  tell(...numbers.notes);
  return {
    text: `${typedArrayOf(numbers, context?.element) ?? ''} [${items.join(', ')}]`.trim(),
    layout: context?.format ?? '',
    stride: String(context?.stride || ''),
  };
}

export const decodeBuffer: Command = async (services) => {
  const editor = vscode.window.activeTextEditor;
  // A bare cursor may be in some unrelated array by chance.
  const isByChance = editor?.selections.every(({ isEmpty }) => isEmpty);
  const found =
    editor &&
    (await bufferAtCursor(services, editor).catch((error: unknown) =>
      error instanceof InputError && isByChance ? undefined : Promise.reject(error as Error),
    ));
  services.viewers.open(found ?? {});
  if (found) markDone('buffer');
};

export const decodeSelection: Command = async (services) => {
  const found = await bufferAtCursor(services, requireEditor('the bytes to decode'));
  if (!found) throw new InputError('select the bytes to decode, or put the cursor in an array of numbers');
  services.viewers.open(found);
  markDone('buffer');
};

const Layout = v.object({ layout: v.string(), stride: v.optional(v.number()), offset: v.optional(v.number()) });

async function layoutAtCursor({ language }: Services): Promise<ViewerLayout> {
  const { document, selection } = requireEditor('a vertex layout');
  const found = await language.request<ViewerLayout>(LAYOUT_REQUEST, document, selection.start);
  if (!found)
    throw new InputError(
      'put the cursor in a vertex layout whose formats and offsets are constants, or in a struct that lies in a buffer',
    );
  return found;
}

/** A hover passes the layout, and a menu passes the file's URI. */
export const decodeWithLayout: Command = async (services, argument) => {
  const { layout, stride, offset } = v.is(Layout, argument) ? argument : await layoutAtCursor(services);
  services.viewers.open({ layout, stride: String(stride ?? ''), offset: String(offset ?? '') });
};

export const decodeClipboard: Command = async ({ viewers }) => {
  const text = await vscode.env.clipboard.readText();
  if (!text.trim()) throw new InputError('the clipboard holds no text');
  viewers.open({ text });
  markDone('buffer');
};

function fileOpener(step: Step, dialog: vscode.OpenDialogOptions): Command {
  return async (_, argument) => {
    const file = argument instanceof vscode.Uri ? argument : (await vscode.window.showOpenDialog(dialog))?.[0];
    if (!file) return;
    await vscode.commands.executeCommand('vscode.openWith', file, FILE_EDITOR_TYPE);
    markDone(step);
  };
}

export const decodeFile: Command = fileOpener('buffer', { title: 'Decode File as Buffer' });

export const openAsset: Command = fileOpener('asset', {
  title: 'Open a Mesh or a Texture',
  filters: { 'Meshes and textures': [...ASSET_ENDINGS] },
});

export const probeGpu: Command = ({ viewers }) => viewers.open({ tab: 'probe' }, 'Probe This GPU');
