import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DECODABLE_BLOCKS } from '../support/blocks';
import { openGpuPage } from '../support/gpu-page';
import { DRIVER_READINGS, mismatches } from '../support/oracles';

let page: Awaited<ReturnType<typeof openGpuPage>>;
beforeAll(async () => void (page = await openGpuPage()));
afterAll(() => page?.close());

/** From the float32 nearest the exact value. WGSL allows a division 2.5 ULP, and its `pow` is far looser. */
function allowedUlps(kinds: readonly string[]) {
  return kinds.includes('srgb') ? 64 : kinds.every((kind) => ['float', 'mantissa', 'exponent'].includes(kind)) ? 0 : 3;
}

describe.each(['WebGPU', 'WebGL 2', 'CPU'] as const)('%s', (name) => {
  test("reproduces the drivers' readings", async () => {
    const decoded = await page.call(
      'decodeAll',
      name,
      DRIVER_READINGS.map(({ format, decoding, bytes }) => ({
        format,
        convention: decoding.convention.id,
        bytes: [...bytes],
      })),
    );
    expect(
      DRIVER_READINGS.flatMap(({ values, tolerance, format }, index) =>
        mismatches(decoded[index], values, tolerance).map((wrong) => ({ format, ...wrong })),
      ),
    ).toEqual([]);
  });

  test('decodes the visible texels of a compressed texture', async () => {
    expect(await page.call('pictureError', name, 'bc7-rgba-unorm')).toBeLessThan(1e-6);
  });
});

/** SwiftShader works in 8 bits where a specification allows it, and its sRGB curve is a rough one. */
function allowedError(key: string) {
  if (key.endsWith('srgb')) return 0.016;
  if (/^(BC6H|BC7|ETC)/.test(key)) return 0;
  return key.endsWith('snorm') ? 0.0104 : 0.0059;
}

describe.each(['WebGPU', 'WebGL 2'] as const)('%s', (name) => {
  test('matches the exact decoder for every format, convention and code', async () => {
    const results = await page.call('sweep', name);
    expect(results.length).toBeGreaterThan(250);
    expect(results.filter(({ wrongCodes, ulps, kinds }) => wrongCodes > 0 || !(ulps <= allowedUlps(kinds)))).toEqual(
      [],
    );
  });

  test.each(['GL_RGB565', 'snorm16x3', 'float32x2', 'rgb10a2unorm', 'unorm24'])(
    'decodes big-endian %s in tiles',
    async (format) => {
      const { wrongCodes, ulps } = await page.call('decodeInTiles', name, format);
      expect([wrongCodes, ulps <= 3]).toEqual([0, true]);
    },
  );

  test("decodes every block format as the reference does, within the format's tolerance", async () => {
    const results = await page.call(
      'compareBlocks',
      name,
      DECODABLE_BLOCKS.map((named) => named.name),
    );
    expect(results.filter(({ worst }, index) => !(worst <= allowedError(DECODABLE_BLOCKS[index].format.key)))).toEqual(
      [],
    );
  });

  test('recovers from a lost device', async () => {
    expect(await page.call('decodeAfterLoss', name)).toMatchObject({ wrongCodes: 0, isNewDevice: true });
    expect(await page.call('readBlocksAfterLoss', name, 'bc1-rgba-unorm')).toBe(true);
  });

  test.each([
    ['rgba8snorm', ['vertex fetch', 'texture']],
    ['rgb10a2unorm', ['vertex fetch', 'texture']],
    ['float16x2', ['vertex fetch', 'texture']],
    ['rgba8unorm-srgb', ['texture']],
    ['rgb9e5ufloat', ['texture']],
    ['GL_RGB565', name === 'WebGPU' ? [] : ['texture']],
    ['GL_LUMINANCE', name === 'WebGPU' ? [] : ['texture']],
    ['unorm12', []],
  ])("reads %s through the device's own hardware", async (format, routes) => {
    const readings = await page.call('compare', name, format, 'gl');
    expect(readings.map(({ route }) => route)).toEqual(routes);
    // Direct3D allows half a code for sRGB, and a software device uses much of that.
    for (const { error } of readings) expect(error).toBeLessThan(/srgb|565/.test(format) ? 0.004 : 1e-4);
  });

  test('marks the values where the hardware follows another convention', async () => {
    const [{ ulps, error }] = await page.call('compare', name, 'snorm8x4', 'gl-legacy');
    expect(ulps).toBeGreaterThan(1000);
    expect(error).toBeCloseTo(2 / 255, 5);
  });
});

test('the probe finds the rules that the specifications demand', async () => {
  const { headings, rows } = await page.call('probe');
  const cells = (label: string) => rows.find(([first]) => first.startsWith(label))?.slice(1);
  expect(headings).toEqual(['', 'WebGPU', 'WebGL 2', 'WebGL 1']);
  expect(cells('SNORM rule')).toEqual([
    'max(c/127, -1)',
    'max(c/127, -1)',
    expect.stringMatching(/^max\(c\/127, -1\)$|^\(2c \+ 1\)\/255$/),
  ]);
  expect(cells('snorm8 code -128')).toEqual(['-1', '-1', '-1']);
  expect(cells('0.5 is stored')).toEqual(Array(3).fill(expect.stringMatching(/^12[78]$/)));
});
