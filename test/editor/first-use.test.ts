// Someone who has only installed the VSIX follows the walkthrough.

import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { Workbench } from '../../scripts/support/workbench';

let code: Workbench;
beforeAll(async () => void (code = await Workbench.start()));
afterEach(async ({ task }) => {
  await code.photographFailure(task);
  await code.closeEditors();
});
afterAll(() => code?.stop());

const step = (title: string) => code.page.locator('.getting-started-step', { hasText: title });
const isTicked = async (title: string) => (await step(title).locator('.codicon.complete').count()) > 0;
const webviewText = () => expect.poll(() => code.webview.locator('main').innerText());

async function follow(title: string, button: string) {
  await code.command('NormLens: Get Started');
  await step(title).locator('.step-title').click();
  expect(await isTicked(title)).toBe(false);
  await step(title).getByText(button, { exact: true }).click();
}

async function expectTicked(title: string) {
  await code.command('NormLens: Get Started');
  await expect.poll(() => isTicked(title)).toBe(true);
}

test('hovering is ticked by a hover, not by its button', async () => {
  await follow('Hover a number', 'Open a Shader');
  await code.page.locator('.tab', { hasText: 'lighting.frag' }).waitFor();
  expect(await isTicked('Hover a number')).toBe(false);
  await code.hover('0.25', '64/255');
  await expectTicked('Hover a number');
});

test('the bug is ticked by its fix', async () => {
  await follow('Find a bug', 'Open a Shader with a Bug');
  await code.page.locator('.squiggly-warning').waitFor();
  expect(await isTicked('Find a bug')).toBe(false);
  // The walkthrough may take the focus back after its button.
  await code.page.locator('.tab', { hasText: 'particles.wgsl' }).click();
  await code.command('Auto Fix...');
  await code.page.locator('.view-line', { hasText: '255.0' }).first().waitFor();
  await expectTicked('Find a bug');
});

test('a value is converted', async () => {
  await follow('Convert a value', 'Encode 0.25');
  await code.quickRows.filter({ hasText: '64/255' }).first().click();
  await expectTicked('Convert a value');
});

test.each([
  ['See the steps', 'Inspect -0.5', 'code -63 = -63/127'],
  ['Decode a buffer', 'Decode Sample Vertices', 'position'],
  ['Open a mesh or a texture', 'Open a Sample Texture', 'KTX 2'],
])('%s', async (title, button, shown) => {
  await follow(title, button);
  await webviewText().toContain(shown);
  await expectTicked(title);
});

test('the sample stops in the debugger, with an array to decode', async () => {
  await follow('Watch memory as you step', 'Debug a Sample');
  await code.chooseInMenu(
    code.variable('pixels'),
    'Decode in NormLens',
    code.page.locator('.tab', { hasText: 'pixels' }),
  );
  await webviewText().toContain('0.501961');
  await code.command('Debug: Stop');
  await expectTicked('Watch memory as you step');
});
