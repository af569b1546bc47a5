import * as vscode from 'vscode';
import { listItemsOf } from '@shared/conversions/selected-text';
import { vectorName } from '@shared/formats/format';
import { InputError } from '@shared/input-error';
import { printCount } from '@shared/numbers/print';
import { type Components, componentsOf } from '@shared/numerals';
import { type Command, requireEditor, tell } from './command';
import { readSelections } from './selected-numbers';

const SHAPES = [
  { label: '3 components', description: 'normals, positions, RGB', components: 3 },
  { label: '2 components', description: 'texture coordinates', components: 2 },
  { label: '4 components', description: 'RGBA, tangents, quaternions', components: 4 },
  { label: '1 component', description: 'weights, heights', components: 1 },
];

async function pickComponents(count: number, found: Components | undefined): Promise<number | undefined> {
  const isFound = ({ components }: (typeof SHAPES)[number]): number => Number(components === found?.count);
  const shapes = SHAPES.filter(({ components }) => count % components === 0).sort((a, b) => isFound(b) - isFound(a));
  const [first, another] = shapes;
  if (first && (!another || (found?.isStated && isFound(first)))) return first.components;
  const title = `Choose Format for ${printCount(count, 'value')}`;
  return (await vscode.window.showQuickPick(shapes, { title, placeHolder: 'What is one element?' }))?.components;
}

export const chooseFormatForSelection: Command = async (services) => {
  const editor = requireEditor('an array of floats');
  const selected = await readSelections(services, editor, { reach: 'list', allowsFractions: true });
  if (!selected) return;
  const { numbers, constants } = selected;
  const items = listItemsOf(numbers, constants, true);
  if (items.length === 0) throw new InputError('select an array of floats, or put the cursor in one');
  const components = await pickComponents(items.length, componentsOf(numbers));
  if (!components) return;
  const text = `Float32Array [${items.join(', ')}]`;
  services.viewers.open({ text, layout: vectorName('float32', components), tab: 'choose' }, 'Choose Format');
  tell(...numbers.notes);
};
