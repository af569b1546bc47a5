// Runs in Chromium, beside the GPU.

import { elementReader, signExtended } from '@shared/buffers/cpu-decoder';
import { parseStorage, viewOf } from '@shared/buffers/view';
import { ALL_CONVENTIONS, CONVENTIONS, type ConventionId } from '@shared/codecs/conventions';
import { groupBy, range } from '@shared/collections';
import { allNames, isPlain, parseFormat } from '@shared/formats/catalogue';
import { type PlainFormat } from '@shared/formats/format';
import { compareWithHardware, hardwareSummaryOf, ulpsFrom } from '../../client/src/webview/buffer/hardware';
import { pictureOf } from '../../client/src/webview/buffer/readings';
import { type Job } from '../../client/src/webview/gpu/backend';
import { GLSL_HEADER } from '../../client/src/webview/gpu/decode-shaders';
import { Decoder } from '../../client/src/webview/gpu/decoder';
import { parametersOf } from '../../client/src/webview/gpu/parameters';
import { openWebGl } from '../../client/src/webview/gpu/webgl-backend';
import { createTexture, linkProgram, loseContext } from '../../client/src/webview/gpu/webgl-context';
import { openWebGpu } from '../../client/src/webview/gpu/webgpu-backend';
import { WebGpuDevice } from '../../client/src/webview/gpu/webgpu-device';
import { seededBytes } from './random-bytes';

export { probe } from '../../client/src/webview/gpu/probe';
export * from './uploads-in-page';

const OPENERS = { WebGPU: openWebGpu, 'WebGL 2': openWebGl, CPU: () => undefined };
export type Name = keyof typeof OPENERS;

/** Fails where the decoder has fallen back to another back end. */
async function using<T>(name: Name, action: (decoder: Decoder) => Promise<T>, limits = {}) {
  const decoder = new Decoder([
    async () => {
      const opened = await OPENERS[name]();
      return opened && Object.assign(opened, limits);
    },
  ]);
  const result = await action(decoder);
  const backend = await decoder.backend();
  backend.dispose();
  if (backend.name !== name) throw new Error(`Decoded with ${backend.name}, not ${name}`);
  return result;
}

/** Each channel of up to 16 bits takes every code, in its own order. Wider ones and padding are random. */
function everyCode(format: PlainFormat) {
  const count = 2 ** Math.min(Math.max(...format.channels.map(({ bits }) => bits), 8), 16);
  const bytes = seededBytes(count * format.bytes);
  for (const [which, { bits, offset }] of format.channels.entries()) {
    for (let index = 0; index < count && bits <= 16; index++) {
      const code = index * (2 * which + 1) + which;
      for (let bit = 0, position = 8 * index * format.bytes + offset; bit < bits; bit++, position++) {
        bytes[position >> 3] =
          (bytes[position >> 3] & ~(1 << (position & 7))) | (((code >> bit) & 1) << (position & 7));
      }
    }
  }
  return { bytes, count, stride: format.bytes };
}

async function differences(decoder: Decoder, job: Job) {
  const { fields, values } = await decoder.decode(job);
  const read = elementReader(job.decoding);
  const { channels } = job.decoding.named.format;
  let [wrongCodes, ulps] = [0, 0];
  for (let index = 0; index < job.count; index++) {
    const exact = read(job.bytes, index * job.stride);
    exact.codes.forEach(
      (code, channel) => (wrongCodes += Number(code !== signExtended(fields[4 * index + channel], channels[channel]))),
    );
    exact.values.forEach(
      (value, component) => (ulps = Math.max(ulps, Math.abs(ulpsFrom(value, values[4 * index + component])))),
    );
  }
  return { wrongCodes, ulps };
}

/** Names and conventions that give a shader the same uniforms are one case. */
export function sweep(name: Name) {
  const generic = ['unorm1', 'snorm2', 'snorm7x3', 'unorm13x4', 'snorm24x2', 'unorm31x3', 'snorm32'].map(parseFormat);
  const decodings = [...allNames().filter(isPlain), ...generic].flatMap((named) =>
    ALL_CONVENTIONS.map((convention) => ({ named, convention, bigEndian: false })),
  );
  const cases = groupBy(decodings, (decoding) =>
    parametersOf({ bytes: new Uint8Array(), count: 0, stride: decoding.named.format.bytes, decoding }).join(),
  );
  return using(name, async (decoder) => {
    const results = [];
    for (const [decoding] of cases) {
      const { named, convention } = decoding;
      results.push({
        label: `${named.name} ${convention.id}`,
        kinds: named.format.channels.map(({ kind }) => kind),
        ...(await differences(decoder, { ...everyCode(named.format), decoding })),
      });
    }
    return results;
  });
}

function jobOf(format: string, bytes: Uint8Array, id: ConventionId = 'gl', bigEndian = false, padding = 0): Job {
  const named = parseFormat(format);
  const stride = named.format.bytes + padding;
  return {
    bytes,
    stride,
    count: Math.floor(bytes.length / stride),
    decoding: { named, convention: CONVENTIONS[id], bigEndian },
  };
}

export function decodeAll(name: Name, cases: { format: string; convention: ConventionId; bytes: number[] }[]) {
  return using(name, (decoder) =>
    Promise.all(
      cases.map(async ({ format, convention, bytes }) => [
        ...(await decoder.decode(jobOf(format, Uint8Array.from(bytes), convention))).values,
      ]),
    ),
  );
}

/** Big-endian, at an odd stride and offset, on a device with tiny limits. */
export function decodeInTiles(name: Name, format: string) {
  return using(name, (decoder) => differences(decoder, jobOf(format, seededBytes(40_001).subarray(1), 'gl', true, 3)), {
    tileBytes: 9000,
    tileElements: 1000,
  });
}

export function decodeAfterLoss(name: Name) {
  return using(name, async (decoder) => {
    const lost = await decoder.backend();
    lost.dispose();
    return {
      ...(await differences(decoder, jobOf('snorm8x4', seededBytes(64)))),
      isNewDevice: (await decoder.backend()) !== lost,
    };
  });
}

/** Whether a device that is lost before it reads its first blocks is replaced by one that has their format. */
export function readBlocksAfterLoss(name: Name, format: string) {
  return using(name, async (decoder) => {
    const lost = await decoder.backend();
    lost.dispose();
    await pictureOf(randomTexture(format, 4, 4), decoder, 4, { columns: [0], rows: [0] }, proceed);
    return (await decoder.backend()) !== lost;
  });
}

export function compare(name: Name, format: string, id: ConventionId) {
  return using(name, async (decoder) => {
    const bytes = seededBytes(5000 * parseFormat(format).format.bytes);
    const [surface] = viewOf(bytes, { storage: parseStorage(format) }, CONVENTIONS[id]).surfaces;
    const exact = (position: number) => surface.elementAt(position >> 2).values[position & 3];
    return (await compareWithHardware(surface, decoder, 0, surface.count)).map(({ route, values, differences }) => ({
      route,
      ulps: Math.max(...differences.map(Math.abs)),
      error: Math.max(
        ...values.map((value, position) => (Number.isFinite(exact(position)) ? Math.abs(value - exact(position)) : 0)),
      ),
    }));
  });
}

const proceed = () => Promise.resolve();

function randomTexture(format: string, width: number, height: number) {
  return viewOf(seededBytes(2 * width * height), { storage: parseStorage(format), width, height }).surfaces[0];
}

/** Random blocks, reserved and illegal ones among them, in an image whose size is no multiple of theirs. */
export function compareBlocks(name: Name, formats: string[]) {
  return using(name, async (decoder) => {
    const results = [];
    for (const format of formats) {
      const [summary] = await hardwareSummaryOf(randomTexture(format, 197, 83), decoder, proceed);
      results.push({ format, worst: summary?.worst });
    }
    return results;
  });
}

/** The largest error in every fifth pixel of a texture that is too wide for one upload. */
export function pictureError(name: Name, format: string) {
  return using(name, async (decoder) => {
    const [width, surface] = [3001, randomTexture(format, 3001, 30)];
    const [columns, rows] = [range(600).map((x) => 5 * x + 1), range(6).map((y) => 5 * y + 2)];
    const values = await pictureOf(surface, decoder, width, { columns, rows }, proceed);
    const exact = rows.flatMap((y) => columns.flatMap((x) => [...surface.elementAt(y * width + x).values]));
    return Math.max(...exact.map((value, index) => Math.abs(value - values[index])));
  });
}

/** `source` defines `run`, from four words to four words. */
export async function runWgsl(source: string, inputs: number[]) {
  const gpu = await WebGpuDevice.open();
  if (!gpu) throw new Error('There is no WebGPU adapter');
  const code = `${source}
    @group(0) @binding(0) var<storage, read> inputs: array<vec4u>;
    @group(0) @binding(1) var<storage, read_write> outputs: array<vec4u>;
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) { outputs[id.x] = run(inputs[id.x]); }`;
  const output = await gpu.run(4 * inputs.length, (recording) =>
    recording.compute(
      code,
      [{ buffer: recording.upload(Uint32Array.from(inputs), GPUBufferUsage.STORAGE) }],
      inputs.length / 4,
    ),
  );
  gpu.device.destroy();
  return [...new Uint32Array(output)];
}

export async function runGlsl(source: string, inputs: number[]) {
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl) throw new Error('There is no WebGL 2');
  const width = inputs.length / 4;
  const texture = (data: Uint32Array | null) => {
    const made = createTexture(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32UI, width, 1, 0, gl.RGBA_INTEGER, gl.UNSIGNED_INT, data);
    return made;
  };
  const point = `${GLSL_HEADER}\nuniform float width; flat out int index;
    void main() { index = gl_VertexID; gl_PointSize = 1.0; gl_Position = vec4(2.0 * (float(index) + 0.5) / width - 1.0, 0, 0, 1); }`;
  const program = linkProgram(
    gl,
    point,
    `${GLSL_HEADER}\n${source}\nuniform highp usampler2D inputs; flat in int index; out uvec4 result;
    void main() { result = run(texelFetch(inputs, ivec2(index, 0), 0)); }`,
  );
  gl.useProgram(program);
  gl.uniform1f(gl.getUniformLocation(program, 'width'), width);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture(null), 0);
  texture(Uint32Array.from(inputs));
  gl.viewport(0, 0, width, 1);
  gl.drawArrays(gl.POINTS, 0, width);
  const output = new Uint32Array(inputs.length);
  gl.readPixels(0, 0, width, 1, gl.RGBA_INTEGER, gl.UNSIGNED_INT, output);
  loseContext(gl);
  return [...output];
}

/** The compiler's errors for a module. */
export async function wgslErrors(code: string) {
  const gpu = await WebGpuDevice.open();
  if (!gpu) throw new Error('There is no WebGPU adapter');
  const { device } = gpu;
  const { messages } = await device.createShaderModule({ code }).getCompilationInfo();
  device.destroy();
  return messages.filter(({ type }) => type === 'error').map(({ message }) => message);
}

/** What WebGL 2 and WebGPU object to in a program, which is given `gl` and `device`. */
export async function validationErrors(program: string) {
  const [gl, gpu] = [new OffscreenCanvas(4, 4).getContext('webgl2'), await WebGpuDevice.open()];
  if (!gl || !gpu) throw new Error('There is no WebGL 2 or no WebGPU');
  const { device } = gpu;
  const errors: unknown[] = [];
  device.pushErrorScope('validation');
  try {
    new Function('gl', 'device', program)(gl, device);
  } catch (error) {
    errors.push(error);
  }
  errors.push((await device.popErrorScope())?.message, gl.getError());
  device.destroy();
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return errors.filter(Boolean).map(String);
}
