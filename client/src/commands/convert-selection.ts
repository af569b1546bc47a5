import * as vscode from 'vscode';
import { type Conversion, convertSelections, type Side } from '@shared/conversions/convert-selection';
import { explained } from '@shared/input-error';
import { type Command, requireEditor, type Services, tell } from './command';
import { applyEdits } from './edits';
import { pickConvention, pickFormat } from './picks';
import { inSlices, sourceOf } from './selected-numbers';

const DIRECTIONS = [
  { label: 'Floats to codes', description: '0.25 → 64', decodes: false, encodes: true },
  { label: 'Codes to floats', description: '64 → 0.25', decodes: true, encodes: false },
  { label: 'One format to another', description: '565 to 8888, or old GL SNORM to new', decodes: true, encodes: true },
];

async function pickSide({ store }: Services, encodes: boolean): Promise<Side | undefined> {
  const title = `Convert Selection: ${encodes ? 'to' : 'from'}`;
  const named = await pickFormat(store, title);
  const convention = named && (await pickConvention(named, `${title} ${named.name}`, encodes));
  return named && convention && { named, convention };
}

async function pickConversion(services: Services): Promise<Conversion | undefined> {
  const direction = await vscode.window.showQuickPick(DIRECTIONS, { title: 'Convert Selection' });
  const from = direction?.decodes ? await pickSide(services, false) : undefined;
  if (!direction || (direction.decodes && !from)) return undefined;
  if (from && !direction.encodes) return { from };
  const to = await pickSide(services, true);
  return to && (from ? { from, to } : { to });
}

export const convertSelection: Command = async (services) => {
  const editor = requireEditor('the numbers to convert');
  const conversion = await pickConversion(services);
  if (!conversion) return;
  await explained('nothing was changed', async () => {
    const source = await sourceOf(services, editor);
    const hasHex = !editor.document.languageId.startsWith('json');
    const converted = await inSlices('Converting', source, convertSelections(source, conversion, hasHex));
    if (!converted) return;
    const { edits, notes } = converted;
    if (edits.length === 0) return tell('nothing was changed, since the numbers are the same after this conversion');
    await applyEdits(editor, source.text, edits);
    if (notes.length > 0) tell('the numbers were converted', ...notes);
  });
};
