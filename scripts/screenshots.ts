// Photographs the packaged extension in the real editor. The manual's images go to docs/images. With a theme's name, as in
// `npm run screenshots -- "Light Modern"`, every view goes to out/screenshots instead, to be looked over.

import { join } from 'node:path';
import { range } from '@shared/collections';
import { sampleColour } from './support/sample-image';
import { ROOT } from './support/system';
import { Workbench } from './support/workbench';

const [theme] = process.argv.slice(2);
const IN_MANUAL = ['hover', 'encode', 'inspector', 'viewer', 'store-as', 'texture', 'mesh', 'bug', 'debugger'];

function sampleImage(size: number): Uint8Array {
  const pixelAt = (index: number): number[] => [
    ...sampleColour((index % size) / size, Math.floor(index / size) / size),
    1,
  ];
  return Uint8Array.from(range(size * size).flatMap(pixelAt), (value) => 255 * value);
}

async function photograph(code: Workbench): Promise<void> {
  const { page } = code;
  const shoot = async (name: string, height: number): Promise<void> => {
    if (!theme && !IN_MANUAL.includes(name)) return;
    await page.waitForTimeout(700);
    const editor = await page.locator('.part.editor').boundingBox();
    const [x, y] = name === 'encode' ? [300, 0] : [editor?.x ?? 0, editor?.y ?? 0];
    const path = theme
      ? join(ROOT, 'out', 'screenshots', `${theme}-${name}.png`)
      : join(ROOT, 'docs', 'images', `${name}.png`);
    await page.screenshot({ path, clip: { x, y, width: name === 'encode' ? 680 : (editor?.width ?? 0), height } });
  };
  const field = (label: string) => code.webview.getByLabel(label, { exact: true });
  const showTab = async (name: string, ready: string): Promise<void> => {
    await code.webview.getByRole('tab', { name }).click();
    await code.webview.getByText(ready).first().waitFor();
  };

  await code.theme(theme ?? 'Dark Modern');
  await code.open('particles.wgsl');
  await code.hover('256.0', 'white');
  await shoot('bug', 400);
  await code.open('renderer.ts');
  await (await code.hover('0.25, 0.5', '64/255')).getByText('Loading').waitFor({ state: 'hidden' });
  await shoot('hover', 400);
  await code.hover('gl.BYTE', 'WebGL 1');
  await shoot('format-hover', 500);
  await code.click('0.64');
  await code.command('NormLens: Choose Format for Selection');
  await code.quickRows.filter({ hasText: '3 components' }).click();
  await field('Tolerance').fill('0.001');
  await shoot('choose', 840);
  await code.closeEditors();

  await code.command('NormLens: Encode Value');
  await code.quickInput.getByText('Encode Value', { exact: true }).waitFor();
  await page.mouse.move(2, 2);
  await code.quickInput.locator('input[type=text]').fill('vec3(0.2, 0.5, 0.25)');
  await shoot('encode', 440);
  await code.clickRowButton('unorm8', 'Open in the inspector');
  await field('Kind').selectOption('snorm');
  await field('Bit count').fill('3');
  await shoot('inspector', 800);

  await code.decodeFile('vertices.hex');
  await field('Layout').fill('position: float32x3, normal: snorm8x4, uv: unorm16x2');
  await code.webview.getByRole('gridcell', { name: '-128' }).first().click();
  await shoot('viewer', 840);
  await showTab('Probe this GPU', 'Copy as Markdown');
  await shoot('probe', 600);

  await code.decodeFile('ball.rgba');
  await showTab('Image', '256×256');
  await shoot('image', 840);
  await showTab('Statistics', 'Minimum');
  await shoot('statistics', 560);
  await showTab('Store as', 'Worst error');
  await code.webview.getByRole('button', { name: 'GL_RGBA4' }).click();
  await page.setViewportSize({ width: 1280, height: 760 });
  await shoot('store-as', 700);

  await code.openAsset('ball.ktx2');
  await code.webview.getByText('64×64 ·').waitFor();
  await code.webview.locator('canvas').click({ position: { x: 548, y: 110 } });
  await shoot('texture', 700);
  await code.openAsset('torus.glb');
  await showTab('Mesh overview', 'saving');
  await shoot('mesh', 400);

  await code.closeEditors();
  await code.command('Debug: Start Debugging');
  await code.chooseInMenu(code.variable('colours'), 'Decode in NormLens', page.locator('.tab', { hasText: 'colours' }));
  await field('Layout').fill('unorm8x2');
  await code.command('Debug: Continue');
  await code.webview.locator('.changed').first().waitFor();
  await shoot('debugger', 480);
}

const PROGRAM = `function fade() {
  const colours = Uint8Array.of(51, 102, 153, 255);
  debugger;
  colours[2] *= 0.5;
  debugger;
}
fade();
`;
const FILES = {
  'ball.rgba': sampleImage(256),
  'fade.js': PROGRAM,
  '.vscode/launch.json': JSON.stringify({
    configurations: [{ name: 'fade', type: 'node', request: 'launch', program: '${workspaceFolder}/fade.js' }],
  }),
};
const settings = { 'files.associations': { '*.wgsl': 'cpp' }, 'debug.internalConsoleOptions': 'neverOpen' };

void Workbench.start(FILES, { settings, home: { name: 'examples', lineEnd: '\n' } }).then((code) =>
  photograph(code).finally(() => code.stop()),
);
