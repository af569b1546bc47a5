import * as vscode from 'vscode';
import { at, keysOf } from '@shared/collections';
import { canGenerate, generateFunctions } from '@shared/generate/functions';
import { insertionAt, placeFor } from '@shared/generate/placement';
import { type Target, TARGETS } from '@shared/generate/targets';
import { type Dialect } from '@shared/languages/dialects';
import { type Command, type Services } from './command';
import { applyEdits } from './edits';
import { pickConvention, pickFormat } from './picks';
import { sourceOf } from './selected-numbers';

const TITLE = 'Insert Encode/Decode Function';

/** JavaScript has no types, and a page or a ShaderLab file has its code between other things. */
function takes({ id, library, isPage }: Dialect, target: Target): boolean {
  return library === target.library && id !== 'javascript' && id !== 'shaderlab' && !isPage;
}

interface Home {
  accepts(target: Target): boolean;
  isTaken(name: string): boolean;
  insert(source: string): Promise<void>;
}

/** A file in a language that we do not know takes nothing, unless it is empty and has no name yet. */
async function homeIn(services: Services, editor: vscode.TextEditor): Promise<Home | undefined> {
  const { text, dialect, selections } = await sourceOf(services, editor);
  const { start, embedded } = at(selections, 0);
  const isBlank = !dialect && editor.document.isUntitled && editor.document.languageId === 'plaintext' && !text.trim();
  const place = dialect ? placeFor(text, dialect, start, embedded) : isBlank && { offset: 0, indent: '' };
  if (!place) return undefined;
  return {
    accepts: (target) => !dialect || takes(embedded ?? dialect, target),
    isTaken: (name) => new RegExp(`\\b${name}(\\b|_[a-z]+\\d+\\b)`).test(text),
    async insert(source) {
      await applyEdits(editor, text, [insertionAt(text, place, source)]);
      const top = editor.document.positionAt(place.offset);
      editor.revealRange(new vscode.Range(top, top), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    },
  };
}

/** With no editor, or one in another language, the functions open in a new file. */
export const insertFunctions: Command = async (services) => {
  const editor = vscode.window.activeTextEditor;
  const named = await pickFormat(services.store, TITLE, ({ format }) => canGenerate(format));
  const convention = named && (await pickConvention(named, TITLE, true));
  if (!named || !convention) return;
  const home = editor && (await homeIn(services, editor));
  const items = keysOf(TARGETS)
    .map((id) => ({ id, label: TARGETS[id].label, fits: home?.accepts(TARGETS[id]) ?? false }))
    .map((item) => ({ ...item, description: item.fits ? 'at the cursor, outside any function' : 'in a new file' }))
    .sort((a, b) => Number(b.fits) - Number(a.fits));
  const language = await vscode.window.showQuickPick(items, { title: TITLE, placeHolder: 'The language' });
  if (!language) return;
  const target = TARGETS[language.id];
  if (home && language.fits) return home.insert(generateFunctions(named, convention, target, home.isTaken).source);
  const { source: content } = generateFunctions(named, convention, target);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: language.id, content }));
};
