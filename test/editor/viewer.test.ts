import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '@shared/limits';
import { linkFolder } from '../../scripts/support/system';
import { Workbench } from '../../scripts/support/workbench';
import { gltfFile, pngFile } from '../support/assets';

const LARGE = new Uint8Array(20 * 1024 * 1024 + 2);
LARGE.set([51, 102, 153, 255], LARGE.length - 6);
const XXD = '00000000: 3366 99ff 8081 007f                      3f......\n';

const URIS = ['tiny.bin', '../outside.bin', 'link/outside.bin'];
const MODEL = gltfFile({
  meshes: [{ name: '<b>m</b>', primitives: [{ attributes: { COLOR_0: 0, _A: 1, _B: 2 } }] }],
  accessors: URIS.map((_, bufferView) => ({
    bufferView,
    componentType: 5121,
    normalized: true,
    type: 'VEC4',
    count: 2,
  })),
  bufferViews: URIS.map((_, buffer) => ({ buffer, byteLength: 8 })),
  buffers: URIS.map((uri) => ({ uri })),
  images: [{ uri: 'grey.png' }],
});
const grey = (code: number) => pngFile({ rows: [[[0], [code]]], depth: 16, colourType: 0 });

/** Its second stop is in a function that has another variable of the same name. */
const PROGRAM = `function helper() { const pixels = 0; debugger; return pixels; }
function main() { const pixels = Uint16Array.of(1, 13107, 26214, 39321).subarray(1); debugger; pixels[1] = 7; helper(); }
main();`;

let code: Workbench;
beforeAll(async () => {
  code = await Workbench.start({
    'large.bin': LARGE,
    'huge.bin': '',
    'program.js': PROGRAM,
    '.vscode/launch.json': JSON.stringify({
      configurations: [{ name: 'js', type: 'node', request: 'launch', program: '${workspaceFolder}/program.js' }],
    }),
    'model.gltf': MODEL,
    'grey.png': grey(13107),
    'tiny.bin': Uint8Array.of(8, 0, 255, 255, 0, 0, 0, 255),
  });
  linkFolder(join(code.folder, '../elsewhere'), join(code.folder, 'link'));
  writeFileSync(join(code.folder, '../elsewhere/outside.bin'), new Uint8Array(8));
  truncateSync(join(code.folder, 'huge.bin'), LIMITS.bufferBytes + 1);
});
afterAll(() => code?.stop());
afterEach(({ task }) => code.photographFailure(task));

const field = (label: string) => code.webview.getByLabel(label, { exact: true });
const shown = (selector = 'main') =>
  expect.poll(async () => (await code.webview.locator(selector).innerText()).replace(/\s+/g, ' '));

test('a pasted xxd dump is decoded on the GPU, and survives a tab switch and a reload', async () => {
  await code.command('NormLens: Decode Buffer');
  await field('Bytes').click();
  await code.page.evaluate((text) => navigator.clipboard.writeText(text), XXD);
  await code.press('Mod+V');
  await shown('.status').toMatch(/xxd · 8 bytes · 2 elements.*Decoding with WebGPU: .*swiftshader/i);
  await shown('tbody').toMatch(/0 0\.2 ?51 0\.4 ?102 0\.6 ?153 1 ?255 0x0000 33 66 99 FF 1 /);

  await field('Layout').fill('<b>n</b>: snorm8x4');
  await field('Elements').press('ArrowDown');
  await shown('.detail').toMatch(/Element 1, <b>n<\/b> x: snorm8 code -128.*-1 \(clamped\).*-128\/127/);
  await field('Compare with hardware').check();
  await code.webview.getByRole('button', { name: 'More' }).click();
  await field('Convention').selectOption('gl-legacy');
  await shown('tbody').toContain('ULP');
  await shown('.hardware-summary').toContain('vertex fetch differs in 6 of 8 values');

  await code.webview.getByText('Save layout…').click();
  await code.quickInput.locator('input[type=text]').fill('normals');
  await code.press('Enter');
  await shown().toContain('Delete layout');

  await code.open('lighting.frag');
  await code.page.locator('.tab', { hasText: 'Decode Buffer' }).click();
  await shown('.detail').toContain('Element 1');
  await Promise.all([code.page.waitForEvent('load'), code.command('Developer: Reload Window')]);
  await shown('.detail').toContain('Element 1, <b>n</b> x');
  expect([await field('Bytes').inputValue(), await field('Saved layouts').inputValue()]).toEqual([XXD, 'normals']);
});

test('a typo is named, and the text is kept', async () => {
  await code.closeEditors();
  await code.page.evaluate(() => navigator.clipboard.writeText('33 66 zz'));
  await code.command('NormLens: Decode Buffer from Clipboard');
  await shown('.problem').toContain('"zz" at line 1, column 7');
  expect(await field('Bytes').inputValue()).toBe('33 66 zz');
});

test("a layout's hover and its command fill in the viewer", async () => {
  await code.closeEditors();
  await code.open('layouts.ts');
  await (await code.hover('20,', 'a stride of 20 bytes')).getByText('Decode a buffer').click();
  await field('Bytes').fill(readFileSync(join(code.folder, 'vertices.hex'), 'utf8'));
  await shown('.status').toContain('24 elements');
  await shown('table.elements').toMatch(/location 0.*location 1.*location 2/);

  await code.closeEditors();
  await code.open('packing.hlsl');
  await code.click('roughness');
  await code.command('NormLens: Decode Buffer with This Layout');
  await expect
    .poll(() => field('Layout').inputValue())
    .toMatch(/^tiling: \S+ @0, tint: \S+ @16, roughness: \S+ @28, scroll: \S+ @32$/);
});

test('the array at the cursor brings its format', async () => {
  await code.closeEditors();
  await code.open('renderer.ts');
  await code.click('-128');
  await code.command('NormLens: Decode Buffer from Selection');
  await shown('table.elements').toMatch(/GL_BYTE x3 normalized.* -1 ?-127 .*81 00 00 1 .* 0x0004 /);
});

test('a large file opens, down to its last row', async () => {
  await code.decodeFile('large.bin');
  await shown().toMatch(/raw binary · 20,971,522 bytes.*2 bytes at the end are left over/);
  await field('Elements').press('End');
  await shown('tbody tr:last-child').toMatch(/^5242879 .* 0x013FFFFC 33 66 99 FF/);
  await field('Go to').fill('@0x100');
  await field('Go to').press('Enter');
  await shown('tr.current').toMatch(/^64 .* 0x00000100/);
  await field('Elements').evaluate((scroller) => scroller.scrollTo(0, 1e9));
  await shown('tbody tr:last-child').toContain('5242879');
  await field('Go to').press('Enter');
  await shown('tr.current').toMatch(/^64 .* 0x00000100/);

  await code.webview.getByRole('tab', { name: 'Statistics' }).click();
  await shown('table.data').toMatch(/R 0 0\.2 0 0/);
  await code.webview.getByRole('tab', { name: 'Choose format' }).click();
  await code.webview.getByRole('button', { name: 'Cancel' }).click();
  await shown().toContain('Ranking was cancelled');
});

test('a guess fills in the layout, which the file remembers, and values are in sight at 500 pixels', async () => {
  const layout = 'float32x3, snorm8x4, unorm8x4';
  await code.decodeFile('vertices.hex');
  await shown('.guess').toBe(`A guess: ${layout}, since floats look sane at a stride of 20`);
  await code.webview.getByRole('button', { name: layout }).click();
  await shown('.status').toContain('24 elements');
  await code.decodeFile('vertices.hex');
  await expect.poll(() => field('Layout').inputValue()).toBe(layout);

  onTestFinished(() => code.page.setViewportSize({ width: 1280, height: 900 }));
  await code.page.setViewportSize({ width: 850, height: 600 });
  const rowsInSight = () =>
    code.webview
      .locator('tbody tr')
      .evaluateAll(
        (rows) =>
          rows
            .map((row) => row.children[3].getBoundingClientRect())
            .filter(({ right, bottom }) => innerWidth < 640 && right < 500 && bottom < innerHeight).length,
      );
  await expect.poll(rowsInSight).toBeGreaterThan(4);
});

test('a file beyond the limit is refused', async () => {
  await code.decodeFile('huge.bin');
  await shown('.problem').toContain('limit of 256 MiB');
});

test('the image, its statistics, storing it as another format, and exporting', async () => {
  await code.decodeFile('tiny.bin');
  await code.webview.getByRole('tab', { name: 'Image' }).click();
  const canvas = code.webview.locator('canvas');
  const pixelLeftOfCentre = (element: HTMLCanvasElement) => [
    ...(element.getContext('2d')?.getImageData(element.width / 2 - 9, element.height / 2, 1, 1).data ?? []),
  ];
  await expect.poll(() => canvas.evaluate(pixelLeftOfCentre)).toEqual([8, 0, 255, 255]);
  await field('B').uncheck();
  await expect.poll(() => canvas.evaluate(pixelLeftOfCentre)).toEqual([8, 0, 0, 255]);
  await canvas.press('Shift+ArrowLeft');
  await shown('.readout').toContain('(0, 0) R 0.0313725 G 0 B 1 A 1');

  await code.webview.getByRole('tab', { name: 'Image' }).press('ArrowRight');
  await shown('table.data').toMatch(/R 0 0\.0313725\d 0 0 .*B 0 1/);
  await code.webview.getByRole('tab', { name: 'Store as' }).click();
  await code.webview.getByRole('button', { name: 'GL_RGBA4' }).click();
  await shown('.store-summary').toMatch(/Worst error 0\.0314 .*RMS 0\.0111 · 8 bytes → 4 bytes/);

  await code.webview.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect.poll(() => code.clipboard()).toMatch(/^index,offset,R code.*\r?\n0,0,8,0,255,255,0\.03137/);
  await field('Export as').selectOption('png');
  await code.webview.getByRole('button', { name: 'Export…' }).click();
  await code.quickInput.getByRole('button', { name: 'OK' }).click();
  await code.page.locator('.statusbar', { hasText: 'NormLens: exported' }).waitFor();
  // In four bits, a red of 8/255 is stored as 0.
  const { width, height, data } = decode(readFileSync(join(code.folder, 'tiny.bin.png')));
  expect([width, height, data[0], data[3]]).toEqual([2, 1, 0, 255]);
});

test('a compressed texture opens as a picture, and a texel shows its block', async () => {
  await code.openAsset('ball.ktx2');
  await shown('.status').toMatch(/KTX 2 · VK_FORMAT_BC1_RGB_SRGB_BLOCK · 64×64.*Decoding with WebGPU/);
  await field('Level').selectOption('1');
  await shown('.status').toContain('32×32');
  await code.webview.locator('canvas').press('Enter');
  await shown('.detail').toMatch(/Texel \(16, 16\), in the block at 0x0120.*four colours.*endpoints.*index.*NVIDIA/);
  await code.webview.getByRole('tab', { name: 'Table' }).click();
  await field('Compare with hardware').check();
  await shown('.hardware-summary').toMatch(/texture differs in \d+ of 3,072 values, by up to 0\.0/);
  await code.webview.getByRole('button', { name: 'Raw bytes' }).click();
  await shown('.status').toContain('raw binary · 2,976 bytes');
});

test("a glTF's parts open from files inside the workspace, and follow their changes", async () => {
  await code.openAsset('model.gltf');
  await shown('table.elements').toMatch(/COLOR_0.*0\.0313725/);
  await shown('.note').toMatch(/^Cannot read accessor 1: .*outside the workspace\. Nor can 1 other part be read\.$/);
  await code.webview.getByRole('tab', { name: 'Mesh overview' }).click();
  await shown('table.data').toMatch(
    /Mesh 0: <b>m<\/b>.*COLOR_0 unorm8x4 8 as it is.*outside the workspace.*behind a link/,
  );
  await field('Part').selectOption('image 0');
  await code.webview.getByRole('tab', { name: 'Table' }).click();
  await field('Elements').press('End');
  await shown('.detail').toMatch(/Element 1,.*13107\/65535 = 0\.2/);
  writeFileSync(join(code.folder, 'grey.png'), grey(26214));
  await shown('.detail').toMatch(/Element 1,.*26214\/65535 = 0\.4/);
});

test("a debugger's array is refreshed at each stop, and is marked as old once the program has ended", async () => {
  await code.closeEditors();
  await code.command('Debug: Start Debugging');
  await code.variable('pixels').waitFor({ timeout: 60_000 });
  await code.chooseInMenu(
    code.variable('pixels'),
    'Decode in NormLens',
    code.page.locator('.tab', { hasText: 'pixels' }),
  );
  await shown('.status').toContain('pixels · 6 bytes · 3 elements');
  await shown('tbody').toMatch(/0\.2 ?13107 .*0\.4 ?26214 .*0\.6 ?39321/);
  await field('Layout').fill('uint16');
  await code.command('Debug Console: Focus on Debug Console View');
  await code.page.keyboard.type('pixels[0] = 9;');
  await code.press('Enter');
  await shown('.changed').toBe('9');

  await code.command('Debug: Continue');
  await shown('.changed').toBe('7');
  await code.command('Debug: Continue');
  await shown('.note').toBe('These bytes are old: the program has ended.');
  await shown('tbody').toMatch(/ 9 .* 7 .* 39321/);
});

test('the probe is copied as Markdown', async () => {
  await code.closeEditors();
  await code.command('NormLens: Probe This GPU');
  await code.webview.getByText('Copy as Markdown').click();
  await expect.poll(() => code.clipboard()).toContain('| snorm8 code -128 reads as | -1 | -1 | -1 |');
});
