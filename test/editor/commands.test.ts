// The packaged VSIX, in a real VS Code, by mouse and keyboard.

import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { Workbench } from '../../scripts/support/workbench';

const FILES = {
  'snap.glsl': 'uint w = packUnorm4x8(vec4(0.25));\n',
  'convert.c': '{ 0.2f, /* 0.5 */ 1.0f,\n  0.25f }\n',
  'refuse.c': '0.2f, 1.5f\n',
  'cursors.ts': 'f(51);\nf(102);\n',
  'insert.wgsl': '\n',
  'insert.rs': '\n',
  'bgra.ts': 'new Uint8Array([255, 0, 0, 255]);\n',
  'pair.ts': 'const u = 0.25,\n      v = -0.75;\n',
  'locked.c': '0.2f\n',
  'main.frag': '#version 450\nvoid main() {\n  int inside;\n}\n',
  'script.py': 'x = 1\n',
  'normals.glsl': 'const float K = 0.57735;\nvec3 n[] = vec3[](vec3(0.0, 1.0, 0.0), vec3(K));\n',
  'floats.txt': '10.5, 20, 30.25',
};

let code: Workbench;
beforeAll(
  async () =>
    void (code = await Workbench.start(FILES, { settings: { 'files.readonlyInclude': { '**/locked.c': true } } })),
);
afterEach(() => code.closeEditors());
afterAll(() => code?.stop());
afterEach(({ task }) => code.photographFailure(task));

const rows = () => expect.poll(async () => (await code.quickRows.allInnerTexts()).join('\n'));
const notifications = () => expect.poll(() => code.page.locator('.notifications-toasts').innerText());
const webviewText = () => expect.poll(() => code.webview.locator('main').innerText());
const input = () => code.quickInput.locator('input[type=text]');

describe('hovers', () => {
  test('the mouse over a literal shows its codes, with nothing to scroll sideways', async () => {
    await code.open('lighting.frag');
    const hover = await code.hover('0.25', '64/255');
    expect(await hover.innerText()).toMatch(/64\s+0x40[^]*32\/127[^]*63\/255[^]*16384\/65535/);
    expect(
      await hover.locator('.monaco-hover-content').evaluate((content) => content.scrollWidth - content.clientWidth),
    ).toBeLessThanOrEqual(1);
  });

  test('Copy, Snap and Inspect work', async () => {
    await code.open('snap.glsl');
    await (await code.hover('0.25', '64/255')).getByText('Copy').click();
    await expect.poll(() => code.clipboard()).toBe('64');
    await (await code.hover('0.25', '64/255')).getByText('Snap to').click();
    expect(await code.saved('snap.glsl')).toContain('vec4(0.2509804)');
    await (await code.hover('0.2509804', '64/255')).getByText('Inspect').click();
    await webviewText().toContain('code 64 = 64/255');
  });

  test("a diagnostic's link opens its section of the manual", async () => {
    await code.open('particles.wgsl');
    await (await code.hover('256.0', 'white never reaches 1')).getByText('scale-off-by-one').click();
    await code.page.locator('.tab[aria-label*="diagnostics.md"]').waitFor();
    await expect.poll(() => code.webview.locator('body').innerText()).toContain('scale-off-by-one');
  });
});

describe('with no editor open', () => {
  test('Encode Value follows the typing, explains bad input, and copies', async () => {
    await code.command('NormLens: Encode Value');
    await code.quickInput.getByText('Encode Value', { exact: true }).waitFor();
    await input().fill('0,5');
    await rows().toMatch(/read as 0\.5[^]*128\s*unorm8/);
    await input().fill('half');
    await rows().toContain('"half" is not a number');
    await input().fill('#336699 as unorm4');
    await rows().toContain('3, 6, 9');
    await code.press('Enter');
    await expect.poll(() => code.clipboard()).toBe('3, 6, 9');
  });

  test('Decode Value remembers the recent format, and opens the inspector', async () => {
    await code.command('NormLens: Decode Value');
    await code.quickInput.getByText('Decode Value', { exact: true }).waitFor();
    await input().fill('3');
    await rows().toMatch(/^0\.2\s*unorm4/);
    await code.clickRowButton('unorm4', 'Open in the inspector');
    await webviewText().toContain('code 3 = 3/15');
  });

  test('Look Up Format copies the name in another API', async () => {
    await code.command('NormLens: Look Up Format');
    await code.quickInput.getByText('Look Up Format', { exact: true }).waitFor();
    await code.pick('DXGI_FORMAT_B5G6R5_UNORM');
    await code.quickRows.filter({ hasText: 'VK_FORMAT_R5G6B5' }).click();
    await expect.poll(() => code.clipboard()).toBe('VK_FORMAT_R5G6B5_UNORM_PACK16');
  });

  test('Look Up Format takes a short name, and has a row for an API that lacks the format', async () => {
    await code.command('NormLens: Look Up Format');
    await code.quickInput.getByText('Look Up Format', { exact: true }).waitFor();
    await input().fill('RGB565');
    await expect.poll(() => code.quickRows.first().innerText()).toContain('was taken for GL_RGB565');
    await code.press('Enter');
    await code.quickInput.getByText('GL_RGB565: ').waitFor();
    await input().fill('WebGPU');
    await rows().toMatch(/rgba8unorm\s*WebGPU · the nearest/);
  });

  test('Look Up Format says which names a shader reads as floats', async () => {
    await code.command('NormLens: Look Up Format');
    await code.quickInput.getByText('Look Up Format', { exact: true }).waitFor();
    await code.pick('VK_FORMAT_R8G8B8A8_UINT');
    expect(await code.quickRows.filter({ hasText: 'VK_FORMAT_R8G8B8A8_USCALED' }).innerText()).toContain(
      'read as floats',
    );
    await code.press('Escape');
  });

  test('Insert Function opens a new file', async () => {
    await code.command('NormLens: Insert Encode/Decode Function');
    await code.quickRows.filter({ hasText: 'snorm16' }).first().waitFor();
    await code.pick('unorm12x2');
    await code.quickRows.filter({ hasText: 'in a new file' }).filter({ hasText: 'HLSL' }).click();
    await code.page.locator('.view-line', { hasText: 'encodeUnorm12x2' }).first().waitFor();
    await code.command('View: Revert and Close Editor');
  });

  test('the inspector takes a bit count, and its bits can be clicked', async () => {
    await code.command('NormLens: Inspect Value');
    await code.webview.getByLabel('Kind').selectOption('snorm');
    await code.webview.getByLabel('Bit count').fill('2');
    await code.webview.getByLabel('Bit 1').click();
    await webviewText().toContain('code -2 = -1; encoding that value gives -1');
    expect(await code.webview.getByLabel('Number lines').textContent()).toContain('-2, -1');
  });

  test.each([
    ['Convert Selection', 'the numbers to convert'],
    ['Choose Format for Selection', 'an array of floats'],
    ['Decode Buffer from Selection', 'the bytes to decode'],
  ])('%s says what it needs', async (title, message) => {
    await code.command(`NormLens: ${title}`);
    await notifications().toContain(message);
  });
});

describe('in an editor', () => {
  async function convert(direction: string, format: string) {
    await code.command('NormLens: Convert Selection');
    await code.quickRows.filter({ hasText: direction }).click();
    await code.quickRows.filter({ hasText: 'snorm16' }).first().waitFor();
    await code.pick(format, new RegExp(`^${format}(${format}|WebGPU)`));
  }

  test.each([
    'Encode Value',
    'Decode Value',
    'Convert Selection',
    'Look Up Format',
    'Insert Encode/Decode Function',
    'Choose Format for Selection',
    'Decode File as Buffer',
  ])('cancelling %s changes nothing', async (title) => {
    await code.open('convert.c');
    await code.press('Mod+A');
    await code.command(`NormLens: ${title}`);
    await code.quickInput.locator('.quick-input-title:visible').waitFor();
    await code.press('Escape');
    await code.quickInput.waitFor({ state: 'hidden' });
    expect([await code.page.locator('.tab').count(), await code.unedited('convert.c')]).toEqual([
      1,
      FILES['convert.c'],
    ]);
  });

  test('Convert Selection rewrites an array in one undo step', async () => {
    await code.open('convert.c');
    await code.press('Mod+A');
    await convert('Floats to codes', 'unorm8');
    expect(await code.saved('convert.c')).toBe('{ 51, /* 0.5 */ 255,\n  64 }\n');
    await code.click('255');
    await code.press('Mod+Z');
    expect(await code.saved('convert.c')).toBe(FILES['convert.c']);
  });

  test('Convert Selection takes many cursors', async () => {
    await code.open('cursors.ts');
    await code.click('51');
    await code.command('Add Cursor Below');
    await convert('Codes to floats', 'unorm8');
    expect(await code.saved('cursors.ts')).toBe('f(0.2);\nf(0.4);\n');
  });

  test('Convert Selection changes nothing where a part cannot be converted', async () => {
    await code.open('refuse.c');
    await code.press('Mod+A');
    await convert('Floats to codes', 'unorm8');
    await notifications().toContain('"1.5f" at line 1, column 7 is outside the range of unorm8');
    expect(await code.unedited('refuse.c')).toBe(FILES['refuse.c']);
  });

  test('Convert Selection puts codes in the order of memory', async () => {
    await code.open('bgra.ts');
    await code.press('Mod+A');
    await convert('One format to another', 'rgba8unorm');
    await code.quickInput.getByText('Convert Selection: to').waitFor();
    await code.pick('bgra8unorm', /^bgra8unormWebGPU/);
    await notifications().toContain('in the order B, G, R, A');
    expect(await code.saved('bgra.ts')).toBe('new Uint8Array([0, 0, 255, 255]);\n');
  });

  test('Convert Selection says when the editor is read-only', async () => {
    await code.open('locked.c');
    await code.press('Mod+A');
    await convert('Floats to codes', 'unorm8');
    await notifications().toContain('the editor is read-only');
  });

  test('Encode Value gives each cursor its own code', async () => {
    await code.open('pair.ts');
    await code.click('0.25');
    await code.command('Add Cursor Below');
    await code.command('NormLens: Encode Value');
    await code.clickRowButton('32, -95', 'Insert at the cursor');
    expect(await code.saved('pair.ts')).toBe('const u = 32,\n      v = -95;\n');
  });

  test('a row opens the inspector on its own format', async () => {
    await code.open('pair.ts');
    await code.command('NormLens: Encode Value');
    await code.quickInput.getByText('Encode Value', { exact: true }).waitFor();
    await input().fill('0.25 as srgb8');
    await code.clickRowButton('137', 'Open in the inspector');
    await webviewText().toContain('code 137');
  });

  test('Insert Function stays outside a function, and out of a file in another language', async () => {
    const insert = async (place: string) => {
      await code.command('NormLens: Insert Encode/Decode Function');
      await code.quickRows.filter({ hasText: 'snorm16' }).first().waitFor();
      await code.pick('unorm8', /^unorm8unorm8/);
      await code.quickRows.filter({ hasText: 'GLSL' }).filter({ hasText: place }).click();
    };
    await code.open('main.frag');
    await code.click('inside');
    await insert('at the cursor');
    await insert('at the cursor');
    expect((await code.saved('main.frag')).match(/^(#version|\w+ \w+ en\w+|void main)/gm)).toEqual([
      '#version',
      'highp uint encodeUnorm8',
      'highp uint encodeUnorm8Gl',
      'void main',
    ]);
    await code.open('script.py');
    await insert('in a new file');
    await code.page.locator('.view-line', { hasText: 'encodeUnorm8' }).first().waitFor();
    await code.command('View: Revert and Close Editor');
  });

  test('Choose Format takes the array at the cursor, with its constants', async () => {
    await code.open('normals.glsl');
    await code.click('1.0');
    await code.command('NormLens: Choose Format for Selection');
    await webviewText().toMatch(/2 elements[^]*Worst angle/);
  });

  test('Encode Value starts from the cursor, and inserts', async () => {
    await code.open('refuse.c');
    await code.click('0.2f');
    await code.command('NormLens: Encode Value');
    await code.clickRowButton(/^51\s*unorm8/, 'Insert at the cursor');
    expect(await code.saved('refuse.c')).toBe('51, 1.5f\n');
  });

  test.each([
    ['insert.wgsl', 'fn encodeSnorm16(value: f32) -> u32'],
    ['insert.rs', 'fn encode_snorm16(value: f32) -> u32'],
  ])('Insert Function writes in the language of %s', async (file, header) => {
    await code.open(file);
    await code.command('NormLens: Insert Encode/Decode Function');
    await code.quickRows.filter({ hasText: 'snorm16' }).first().click();
    await code.quickRows.filter({ hasText: 'gl-legacy' }).click();
    await code.quickRows.filter({ hasText: 'at the cursor' }).click();
    const saved = await code.saved(file);
    expect(saved).toContain(header);
    expect(saved).toContain('(2.0 * c + 1.0) / 65535.0');
  });

  test('Inspect Value works where the hover is silent', async () => {
    await code.open('renderer.ts');
    await code.click('256');
    await code.command('NormLens: Inspect Value');
    await webviewText().toContain('code 256 = 256/65535');
  });

  test('the inspector keeps an edit over the value that it was given, when its page reloads', async () => {
    await code.command('NormLens: Inspect Value');
    await code.webview.getByLabel('Value', { exact: true }).waitFor();
    await code.open('renderer.ts');
    await code.click('256');
    await code.command('NormLens: Inspect Value');
    await webviewText().toContain('code 256 = 256/65535');
    await code.webview.getByLabel('Value', { exact: true }).fill('0.2');
    await webviewText().toContain('code 13107');
    await code.webview.locator('main').evaluate((main) => main.classList.add('before-reload'));
    await code.command('Developer: Reload Webviews');
    await code.webview.locator('main:not(.before-reload)').waitFor();
    // The host answers the new page before it hears of this, which gives a replayed value its chance to show.
    await code.command('View: Focus First Editor Group');
    await code.webview.getByLabel('Bit count').fill('8');
    await webviewText().toContain('code 51 = 51/255');
  });

  test('Choose Format ranks unit vectors, and names the smallest within a tolerance', async () => {
    await code.open('renderer.ts');
    await code.click('0.64');
    await code.command('NormLens: Choose Format for Selection');
    await code.quickRows.filter({ hasText: '3 components' }).click();
    await code.webview.getByLabel('Tolerance').fill('0.001');
    await webviewText().toMatch(/The smallest format within 0\.001 is snorm10-10-10-2[^]*Worst angle/);
  });

  test('Choose Format fits data that is out of range', async () => {
    await code.open('floats.txt');
    await code.press('Mod+A');
    await code.command('NormLens: Choose Format for Selection');
    await code.quickRows.filter({ hasText: '1 component' }).click();
    await webviewText().toContain('× 19.75 + 10.5');
  });
});
