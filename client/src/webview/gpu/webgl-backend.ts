import { alignedTo } from '@shared/buffers/layout';
import { at, cached, range } from '@shared/collections';
import { findPlainFormat, namesOf, wordBytesOf } from '@shared/formats/catalogue';
import { type BlockFormat } from '@shared/formats/format';
import { sizedEquivalent } from '@shared/formats/gl-internal';
import { webGlUpload } from '@shared/formats/webgl-uploads';
import { bareGlName } from '@shared/formats/gl-types';
import {
  asFloats,
  type Backend,
  type Batch,
  type BlockJob,
  DeviceError,
  type HardwareReading,
  type Job,
  ROW_TEXELS,
  rowsFor,
  TILE_BYTES,
  TILE_ELEMENTS,
} from './backend';
import { webGlFormatOf } from './block-formats';
import { DECODE_GLSL, GLSL_HEADER } from './decode-shaders';
import { coordinatesOf, isHardwareConverted, parametersOf, repacked } from './parameters';
import { adapterName, bindVertices, createTexture, linkProgram, loseContext } from './webgl-context';

const COVER_GLSL = /* glsl */ `${GLSL_HEADER}
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }`;

const LOAD_GLSL = /* glsl */ `${GLSL_HEADER}
uniform highp sampler2D source;
out uvec4 result;
void main() { result = floatBitsToUint(texelFetch(source, ivec2(gl_FragCoord.xy), 0)); }`;

const FETCH_GLSL = /* glsl */ `${GLSL_HEADER}
uniform highp sampler2D source;
uniform highp usampler2D coordinates;
out uvec4 result;
uvec2 pair(int index) { return texelFetch(coordinates, ivec2(index, 0), 0).xy; }
void main() {
  int index = int(gl_FragCoord.y) * ${ROW_TEXELS} + int(gl_FragCoord.x);
  int columns = int(pair(0).x);
  result = floatBitsToUint(texelFetch(source, ivec2(pair(1 + index % columns).x, pair(1 + index / columns).y), 0));
}`;

const PLACE_GLSL = /* glsl */ `${GLSL_HEADER}
uniform vec2 size;
in vec4 value;
flat out uvec4 bits;
void main() {
  bits = floatBitsToUint(value);
  gl_Position = vec4(2.0 * (vec2(gl_VertexID % ${ROW_TEXELS}, gl_VertexID / ${ROW_TEXELS}) + 0.5) / size - 1.0, 0.0, 1.0);
  gl_PointSize = 1.0;
}`;

const SHADE_GLSL = /* glsl */ `${GLSL_HEADER}
flat in uvec4 bits;
out uvec4 result;
void main() { result = bits; }`;

/** WebGL wants the array type that matches the pixel type. */
const PIXEL_ARRAYS: Readonly<Record<string, new (buffer: ArrayBuffer) => ArrayBufferView>> = {
  BYTE: Int8Array,
  SHORT: Int16Array,
  FLOAT: Float32Array,
  1: Uint8Array,
  2: Uint16Array,
  4: Uint32Array,
};

export function openWebGl(): Backend | undefined {
  const gl = document.createElement('canvas').getContext('webgl2', { antialias: false });
  return gl ? new WebGlBackend(gl) : undefined;
}

class WebGlBackend implements Backend {
  readonly name = 'WebGL 2';
  readonly adapter: string;
  readonly tileBytes = TILE_BYTES;
  readonly tileElements = TILE_ELEMENTS;
  private readonly programs = new Map<string, WebGLProgram>();

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.adapter = adapterName(gl);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- WebGL reads back at once, but a failure must reject
  async decode(job: Job): Promise<Batch> {
    const { gl } = this;
    const rows = rowsFor(Math.ceil(job.bytes.length / 4));
    const words = new Uint32Array(rows * ROW_TEXELS);
    new Uint8Array(words.buffer).set(job.bytes);
    const results = this.render(job.count, 2, () => {
      gl.uniform4uiv(gl.getUniformLocation(this.use(COVER_GLSL, DECODE_GLSL), 'parameters'), parametersOf(job));
      this.cover(() =>
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32UI, ROW_TEXELS, rows, 0, gl.RED_INTEGER, gl.UNSIGNED_INT, words),
      );
    });
    if (!results) throw new DeviceError('WebGL rejected the decoding shader.');
    return { fields: at(results, 0).subarray(0, 4 * job.count), values: asFloats(at(results, 1), job.count) };
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- as above
  async readHardware(job: Job): Promise<HardwareReading[]> {
    const routes = isHardwareConverted(job)
      ? ([
          ['vertex fetch', this.vertexDraw(job)],
          ['texture', this.textureDraw(job)],
        ] as const)
      : [];
    return routes.flatMap(([route, draw]) => {
      const results = draw && this.render(job.count, 1, draw);
      return results ? [{ route, values: asFloats(at(results, 0), job.count) }] : [];
    });
  }

  hasFormat(format: BlockFormat): boolean {
    // A lost context offers nothing. Trying it gets the device replaced.
    return this.gl.isContextLost() || webGlFormatOf(format, this.gl) !== undefined;
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- as above
  async readBlocks(job: BlockJob): Promise<Float32Array | undefined> {
    const { gl } = this;
    const format = webGlFormatOf(job.format, gl);
    if (gl.isContextLost()) throw new DeviceError('The WebGL context was lost.');
    if (format === undefined) return undefined;
    const count = job.columns.length * job.rows.length;
    const results = this.render(count, 1, () => {
      gl.uniform1i(gl.getUniformLocation(this.use(COVER_GLSL, FETCH_GLSL), 'coordinates'), 1);
      gl.activeTexture(gl.TEXTURE1);
      const [texture, pairs] = [createTexture(gl), coordinatesOf(job)];
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RG32UI, pairs.length / 2, 1, 0, gl.RG_INTEGER, gl.UNSIGNED_INT, pairs);
      gl.activeTexture(gl.TEXTURE0);
      this.cover(() => gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, job.width, job.height, 0, job.blocks));
      gl.deleteTexture(texture);
    });
    if (!results) throw new DeviceError('WebGL rejected a compressed format that it offers.');
    return asFloats(at(results, 0), count);
  }

  dispose(): void {
    loseContext(this.gl);
  }

  private constant(name: string): number | undefined {
    const owners = [this.gl, this.gl.getExtension('EXT_texture_norm16')] as unknown as (Record<
      string,
      number | undefined
    > | null)[];
    return owners[0]?.[name] ?? owners[1]?.[`${name}_EXT`];
  }

  private vertexDraw(job: Job): (() => void) | undefined {
    const { gl } = this;
    const { format } = job.decoding.named;
    const [, typeName = '', size] =
      namesOf(format, 'glVertex')
        .map(({ name }) => /^GL_(\w+) x(\d)/.exec(name))
        .find(Boolean) ?? [];
    const type = this.constant(typeName);
    const stride = alignedTo(4, format.bytes);
    if (type === undefined) return undefined;
    return () => {
      gl.uniform2f(gl.getUniformLocation(this.use(PLACE_GLSL, SHADE_GLSL), 'size'), ROW_TEXELS, rowsFor(job.count));
      const buffer = bindVertices(gl, repacked(job, stride), Number(size), type, stride);
      gl.drawArrays(gl.POINTS, 0, job.count);
      gl.disableVertexAttribArray(0);
      gl.deleteBuffer(buffer);
    };
  }

  private textureDraw(job: Job): (() => void) | undefined {
    const { gl } = this;
    const { format } = job.decoding.named;
    // sRGB bytes are uploaded under the names of their UNORM twins.
    const twin = findPlainFormat(`unorm8x${format.channels.length}`);
    const pairs = namesOf(/^R8G8B8.* srgb$/.test(format.key) && twin ? twin.format : format, 'glPixels');
    const sized = sizedEquivalent(format);
    const internal =
      /^[LA]8/.test(format.key) && format.key.endsWith('unorm')
        ? findPlainFormat(pairs[0]?.name.split('/')[0] ?? '', 'gl')
        : sized;
    const upload = internal && webGlUpload(internal);
    const typeName = upload?.types.find((type) => pairs.some(({ name }) => name === `GL_${upload.format}/GL_${type}`));
    const [internalFormat, pixelFormat, type] = [
      bareGlName(internal?.name ?? ''),
      upload?.format ?? '',
      typeName ?? '',
    ].map((name) => this.constant(name));
    const PixelArray =
      PIXEL_ARRAYS[typeName ?? ''] ?? PIXEL_ARRAYS[internal ? wordBytesOf({ ...internal, format }) : 0];
    if (!internalFormat || !pixelFormat || !type || !PixelArray) return undefined;
    return () => {
      this.use(COVER_GLSL, LOAD_GLSL);
      const pixels = new PixelArray(repacked(job, format.bytes).buffer);
      this.cover(() =>
        gl.texImage2D(gl.TEXTURE_2D, 0, internalFormat, ROW_TEXELS, rowsFor(job.count), 0, pixelFormat, type, pixels),
      );
    };
  }

  private use(vertexSource: string, fragmentSource: string): WebGLProgram {
    const program = cached(this.programs, fragmentSource, () => linkProgram(this.gl, vertexSource, fragmentSource));
    this.gl.useProgram(program);
    return program;
  }

  /** Shades every pixel, with the texture that `upload` fills. */
  private cover(upload: () => void): void {
    const texture = createTexture(this.gl);
    upload();
    this.gl.drawArrays(this.gl.TRIANGLES, 0, 3);
    this.gl.deleteTexture(texture);
  }

  /** One RGBA32UI pixel for each element, in each target. Undefined where WebGL rejects the draw. */
  private render(count: number, targetCount: number, draw: () => void): Uint32Array[] | undefined {
    const { gl } = this;
    const [width, height] = [count < ROW_TEXELS ? count : ROW_TEXELS, rowsFor(count)];
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    const attachments = range(targetCount).map((index) => gl.COLOR_ATTACHMENT0 + index);
    const targets = attachments.map((attachment) => {
      const texture = createTexture(gl);
      gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA32UI, width, height);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, texture, 0);
      return texture;
    });
    gl.drawBuffers(attachments);
    gl.viewport(0, 0, ROW_TEXELS, height);
    draw();
    const results = attachments.map((attachment) => {
      const pixels = new Uint32Array(4 * width * height);
      gl.readBuffer(attachment);
      gl.readPixels(0, 0, width, height, gl.RGBA_INTEGER, gl.UNSIGNED_INT, pixels);
      return pixels;
    });
    for (const texture of targets) gl.deleteTexture(texture);
    gl.deleteFramebuffer(framebuffer);
    const errors = range(4).map(() => gl.getError());
    if (gl.isContextLost()) throw new DeviceError('The WebGL context was lost.');
    return errors.every((error) => error === gl.NO_ERROR) ? results : undefined;
  }
}
