// Encode Value and Decode Value.

import * as vscode from 'vscode';
import { decodeResults, encodeResults, type ResultRow, type Results } from '@shared/conversions/result-rows';
import { insertionOf, typedTextOf } from '@shared/conversions/selected-text';
import { attempt, explained, InputError } from '@shared/input-error';
import { markDone } from '../walkthrough';
import { type Command, copy, dialectAt, reporting, type Services } from './command';
import { applyEdits } from './edits';
import { readSelections } from './selected-numbers';

interface Item extends vscode.QuickPickItem {
  readonly choice?: { readonly row: ResultRow; readonly results: Results };
}

const LONGEST_PREFILL = 4000;
const TOO_LONG = 'the selection is too long to start from; use Convert Selection for whole arrays';

/** Resolves when the quick pick closes. */
async function showResults(
  services: Services,
  title: string,
  placeholder: string,
  allowsFractions: boolean,
  compute: (input: string) => Results,
): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const selected = editor && (await readSelections(services, editor, { reach: 'number', allowsFractions }));
  const typed = selected ? typedTextOf(selected.numbers, selected.constants, selected.source.selections) : '';
  const insert = { iconPath: new vscode.ThemeIcon('insert'), tooltip: 'Insert at the cursor' };
  const inspect = { iconPath: new vscode.ThemeIcon('graph-line'), tooltip: 'Open in the inspector' };
  const pick = Object.assign(vscode.window.createQuickPick<Item>(), {
    title,
    placeholder,
    value: typed.length > LONGEST_PREFILL ? '' : typed,
    sortByLabel: false,
  });
  const message = (icon: string, text: string): Item => ({
    label: `$(${icon}) ${text.replaceAll('$(', '\\$(')}`,
    alwaysShow: true,
  });

  const update = (): void => {
    if (!pick.value.trim())
      return void (pick.items = typed.length > LONGEST_PREFILL ? [message('info', TOO_LONG)] : []);
    const results = attempt(() => compute(pick.value));
    if (results instanceof InputError) return void (pick.items = [message('error', results.message)]);
    const rows = results.rows.map((row): Item => ({
      label: row.result,
      description: `${row.format} · ${row.conventions}`,
      detail: row.detail,
      alwaysShow: true,
      buttons: selected ? [insert, inspect] : [inspect],
      choice: { row, results },
    }));
    const notes = [...(pick.value === typed ? (selected?.numbers.notes ?? []) : []), ...results.notes];
    pick.items = [...notes.map((note) => message('info', note)), ...rows];
    pick.activeItems = rows.slice(0, 1);
  };

  const use = async ({ choice }: Pick<Item, 'choice'>, button?: vscode.QuickInputButton): Promise<void> => {
    if (!choice) return;
    const { row, results } = choice;
    pick.hide();
    if (button === inspect) services.inspector.show(row.inspection);
    else if (button !== insert || !editor || !selected) await copy(row.result);
    else {
      const { numbers, source } = selected;
      await explained('nothing was inserted', () =>
        applyEdits(editor, source.text, insertionOf(numbers, source.selections, results, row)),
      );
    }
    markDone('convert');
    await services.store.rememberFormat(row.format);
  };

  pick.onDidChangeValue(update);
  pick.onDidAccept(() => reporting(() => use(pick.selectedItems[0] ?? {})));
  pick.onDidTriggerItemButton(({ item, button }) => reporting(() => use(item, button)));
  update();
  pick.show();
  return new Promise((resolve) => pick.onDidHide(() => resolve(void pick.dispose())));
}

export const encodeValue: Command = (services) =>
  showResults(
    services,
    'Encode Value',
    '0.25, -1/3, 25%, #336699 or vec3(0.2, 0.4, 0.6); add "as FORMAT" for another format',
    true,
    (input) => encodeResults(input, services.store.recentFormats()),
  );

export const decodeValue: Command = async (services) => {
  const editor = vscode.window.activeTextEditor;
  const dialect = editor && (await dialectAt(services, editor.document, editor.selection.start));
  await showResults(
    services,
    'Decode Value',
    '128, -127, 0x80, 0xF800 or #336699; add "as FORMAT" for another format',
    false,
    (input) => decodeResults(input, services.store.recentFormats(), dialect),
  );
};
