// The same VSIX in VS Code for the Web, where there is no Node and the files are not on a disk.

import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { Workbench } from '../../scripts/support/workbench';
import { pngFile } from '../support/assets';

const FILES = {
  'deep/palette.h': 'const float SKY = 0.2;\n',
  'sky.frag': '#include "palette.h"\nuint sky() { return packUnorm4x8(vec4(SKY, 2.5, 0, 1)); }\n',
  'grey.png': pngFile({ rows: [[[51]]], depth: 8, colourType: 0 }),
};

let code: Workbench;
beforeAll(async () => void (code = await Workbench.startOnWeb(FILES)));
afterEach(({ task }) => code.photographFailure(task));
afterAll(() => code?.stop());

test('a shader gets its warnings, and a value from another file', async () => {
  await code.open('sky.frag');
  await code.page.locator('.squiggly-warning').waitFor({ timeout: 60_000 });
  await expect((await code.hover('(SKY,', 'in palette.h')).innerText()).resolves.toContain('51/255');
});

test('a grammar loads in the worker, also after a restart', async () => {
  await code.command('NormLens: Restart Language Server');
  await code.open('mesh.rs');
  await expect((await code.hover('Rgb10a2Unorm', 'c/1023')).innerText()).resolves.toContain(
    'DXGI_FORMAT_R10G10B10A2_UNORM',
  );
});

test('the palette converts a value', async () => {
  await code.command('NormLens: Encode Value');
  await code.quickInput.getByText('Encode Value', { exact: true }).waitFor();
  await code.quickInput.locator('input[type=text]').fill('0.2 as unorm8');
  await expect.poll(() => code.quickRows.first().innerText()).toContain('51/255');
});

test('the viewer unpacks an asset in a worker, and decodes it on the GPU', async () => {
  await code.openAsset('grey.png');
  await code.webview.getByRole('tab', { name: 'Image', selected: true }).waitFor({ timeout: 60_000 });
  await code.webview.getByRole('tab', { name: 'Table' }).click();
  await expect
    .poll(() => code.webview.locator('main').innerText())
    .toMatch(/PNG · L8 unorm[^]*Decoding with WebGPU[^]*51\/255 = 0\.2/);
});

test('the examples open from the extension itself', async () => {
  await code.closeEditors();
  await code.command('NormLens: Open Examples');
  await code.quickRows.filter({ hasText: 'particles.wgsl' }).filter({ hasText: 'Find a bug' }).click();
  await code.hover('256.0', 'white never reaches 1');
  await code.command('NormLens: Open Examples');
  await code.quickRows.filter({ hasText: 'ball.ktx2' }).click();
  await expect.poll(() => code.webview.locator('main').innerText()).toContain('KTX 2');
});
