import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { readDump } from '@shared/buffers/dumps';
import { statisticsOf } from '@shared/buffers/statistics';
import { storeErrorsOf } from '@shared/buffers/store-errors';
import { CONVENTIONS } from '@shared/codecs/conventions';
import { parseFormat } from '@shared/formats/catalogue';
import { finish } from '@shared/work';
import { Store } from '../../client/src/store';
import {
  InspectorStateSchema,
  type LayoutOptions,
  LayoutOptionsSchema,
  restore,
  ViewerStateSchema,
} from '../../client/src/viewer/state';
import { bufferViewOf } from '../../client/src/webview/buffer/buffer-view';
import { toCsv, toJson } from '../../client/src/webview/buffer/export';
import { ulpsFrom } from '../../client/src/webview/buffer/hardware';
import { defaultLook, paint } from '../../client/src/webview/buffer/paint';
import { toPng } from '../../client/src/webview/buffer/png';
import { DeviceError } from '../../client/src/webview/gpu/backend';
import { CPU_BACKEND } from '../../client/src/webview/gpu/cpu-backend';
import { Decoder } from '../../client/src/webview/gpu/decoder';
import { fixture } from '../support/documents';

const viewOf = (text: string, options: Partial<LayoutOptions>) =>
  bufferViewOf(finish(readDump(text)), restore(ViewerStateSchema, options));
const decoding = { named: parseFormat('unorm8'), convention: CONVENTIONS.gl, bigEndian: false };

test('statistics skip the padding between rows, and count what is not finite', () => {
  const [attribute] = viewOf('003c 00c0 007e ffff  007c 0038', {
    layout: 'float16',
    width: '3',
    rowAlignment: '4',
  }).surfaces;
  const [{ histogram, ...red }] = finish(statisticsOf(attribute));
  expect(red).toEqual({ name: 'R', low: -2, high: 1, nans: 1, infinities: 1 });
  expect([...histogram.keys()].filter((bin) => histogram[bin] === 1)).toEqual([0, 53, 63]);
});

test.each([
  ['GL_RGBA8', [0, 0, 0, 0]],
  ['GL_RGBA4', [8 / 255, 0, 0, 8 / 255]],
  ['GL_LUMINANCE', [0, 8 / 255, 247 / 255, 127 / 255]],
])('storing as %s', (name, worst) => {
  const [attribute] = viewOf('08 00 ff 80', { layout: 'rgba8unorm' }).surfaces;
  const { channels, overall } = finish(storeErrorsOf(attribute, parseFormat(name)));
  expect(channels.map(({ errors }) => errors.worst)).toEqual(worst.map((error) => expect.closeTo(error, 6)));
  expect(overall.rms).toBeCloseTo(Math.hypot(...worst) / 2, 6);
});

test('painting maps the range, applies the curve, and marks NaN', () => {
  expect([
    ...paint(Float32Array.of(0, 1, -1, 0, NaN, 0, 0, 1), { components: [0, 1, 2], low: -1, high: 1, isLinear: true }),
  ]).toEqual([188, 255, 0, 255, 255, 0, 255, 255]);
});

test('ULPs are counted across zero', () => {
  expect([
    ulpsFrom(1, 1 + 2 ** -23),
    ulpsFrom(0, -0),
    ulpsFrom(2 ** -149, -(2 ** -149)),
    ulpsFrom(NaN, NaN),
    ulpsFrom(NaN, 1),
  ]).toEqual([1, 0, -2, 0, Infinity]);
});

test('an attribute name cannot become a formula in CSV', () => {
  const view = viewOf('81 33', { layout: '=cmd|"x": snorm8, b: unorm8' });
  expect(finish(toCsv(view))).toBe(
    `index,offset,"'=cmd|""x"" x code","'=cmd|""x"" x",b x code,b x\r\n0,0,-127,-1,51,0.2\r\n`,
  );
  expect(JSON.parse(finish(toJson(view, 'hex'))).attributes[1]).toMatchObject({
    name: 'b',
    codes: [[51]],
    values: [[0.2, 0, 0, 1]],
  });
});

test('CSV has the headings of the table', () => {
  const [headings] = finish(toCsv(viewOf('01 02 03 04 05', { layout: 'position: snorm8x2, tint: unorm8x3' }))).split(
    '\r\n',
  );
  expect(headings).toBe(
    'index,offset,position x code,position y code,position x,position y,tint R code,tint G code,tint B code,tint R,tint G,tint B',
  );
});

test('a PNG keeps the colour of a pixel that is nearly transparent', async () => {
  const [surface] = viewOf('23 c5 d0 01', { layout: 'rgba8unorm' }).surfaces;
  const blob = await toPng(surface, 1, defaultLook(surface), new Decoder([]), async () => undefined);
  expect([...decode(await blob.arrayBuffer()).data]).toEqual([35, 197, 208, 1]);
});

test('a back end that keeps failing is given up for the next', async () => {
  let opened = 0;
  const broken = () => (
    opened++,
    { ...CPU_BACKEND, name: 'WebGPU' as const, decode: () => Promise.reject(new DeviceError('lost')) }
  );
  const logged: string[] = [];
  const decoder = new Decoder([broken, () => Promise.reject(new Error('no driver'))], (_, error) =>
    logged.push(String(error)),
  );
  expect([...(await decoder.decode({ bytes: Uint8Array.of(255), stride: 1, count: 1, decoding })).values]).toEqual([
    1, 0, 0, 1,
  ]);
  expect([opened, (await decoder.backend()).name]).toEqual([3, 'CPU']);
  expect(logged).toEqual(['Error: lost', 'Error: lost', 'Error: lost', 'Error: no driver']);
});

test('a bug is not taken for a lost device', async () => {
  const bug = new TypeError('a bug');
  const decoder = new Decoder([() => ({ ...CPU_BACKEND, name: 'WebGPU', decode: () => Promise.reject(bug) })]);
  await expect(decoder.decode({ bytes: Uint8Array.of(255), stride: 1, count: 1, decoding })).rejects.toBe(bug);
  expect((await decoder.backend()).name).toBe('WebGPU');
});

describe('what version 1 stored', () => {
  const stored = fixture('stored-v1');
  const storeOver = (memory: Map<string, unknown>) =>
    new Store({ get: (key) => memory.get(key), update: async (key, value) => void memory.set(key, value) });

  test('opens whole', () => {
    const store = storeOver(new Map(Object.entries(stored.globalState)));
    expect(store.layouts()).toMatchObject(stored.globalState.layouts.items);
    expect(store.recentFormats()).toEqual(stored.globalState.recentFormats.items);
    expect(restore(ViewerStateSchema, stored.viewer)).toMatchObject({ ...stored.viewer, version: 2, showsRaw: true });
    expect(restore(ViewerStateSchema, {})).toMatchObject({ version: 2, showsRaw: false });
    expect(restore(InspectorStateSchema, stored.inspector)).toMatchObject(stored.inspector);
  });

  test('and so does version 2', () => {
    const { globalState, viewer, inspector } = fixture('stored-v2');
    const store = storeOver(new Map(Object.entries(globalState)));
    const [{ file, options }] = globalState.fileLayouts.items;
    expect(store.layouts()).toMatchObject(globalState.layouts.items);
    expect(store.recentFormats()).toEqual(globalState.recentFormats.items);
    expect(store.lastLayoutOf(file)).toMatchObject(options);
    expect(restore(ViewerStateSchema, viewer)).toMatchObject(viewer);
    expect(restore(InspectorStateSchema, inspector)).toMatchObject(inspector);
  });

  test('a damaged field costs only itself', () => {
    expect(restore(ViewerStateSchema, { ...stored.viewer, row: -1, tab: 7 })).toMatchObject({
      ...stored.viewer,
      version: 2,
      row: 0,
      tab: 'table',
    });
  });

  test("a newer version's list is never overwritten", async () => {
    await expect(
      storeOver(new Map([['layouts', { version: 2, items: [] }]])).putLayout('a', undefined),
    ).rejects.toThrow('newer');
  });
});

test("a file's last layout is kept, for the most recent files", async () => {
  const memory = new Map<string, unknown>();
  const store = new Store({ get: (key) => memory.get(key), update: async (key, value) => void memory.set(key, value) });
  for (let file = 0; file <= 200; file++)
    await store.rememberLayout(`${file}`, restore(LayoutOptionsSchema, { stride: `${file}` }));
  expect([store.lastLayoutOf('0'), store.lastLayoutOf('1')?.stride, memory.get('fileLayouts')]).toMatchObject([
    undefined,
    '1',
    { version: 1 },
  ]);
});
