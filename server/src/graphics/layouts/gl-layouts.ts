// The attribute pointers that OpenGL and WebGL read from one buffer.

import { argumentAt } from '../../semantics/calls';
import { stringOf } from '../../semantics/definitions';
import { numberOf } from '../../semantics/facts';
import { resultOf } from '../../semantics/objects';
import { type Site } from '../../semantics/site';
import { excerptOf, textOf } from '../../syntax/walk';
import { dataFormatOf, type GlCall, glCallOf, glFunctionName } from '../apis/gl-calls';
import { glCallsFrom } from '../apis/gl-state';
import { attributeFrom, bytesAt, layoutFrom, type VertexAttribute, type VertexLayout } from './vertex-layout';

const POINTER = /^VertexAttribI?Pointer$/;
const BETWEEN_POINTERS = /^(EnableVertexAttribArray|VertexAttribDivisor|GetAttribLocation|BufferData|BufferSubData)/;

/** The name in `getAttribLocation(program, 'uv')`, with that program. */
export function inputNamedBy({ call }: GlCall): { name: string; program: Site } | undefined {
  const lookUp = resultOf(argumentAt(call, 0), 'getAttribLocation', 'glGetAttribLocation');
  const [program, name] = [lookUp && argumentAt(lookUp, 0), lookUp && stringOf(argumentAt(lookUp, 1))];
  return program && name !== undefined ? { name, program } : undefined;
}

function attributeOf(gl: GlCall): VertexAttribute | undefined {
  const index = argumentAt(gl.call, 0);
  const location = numberOf(index);
  const isSized = numberOf(gl.args.size) !== undefined;
  return attributeFrom({
    name: inputNamedBy(gl)?.name ?? (index && location === undefined ? excerptOf(index.node) : undefined),
    location,
    named: isSized ? dataFormatOf(gl) : undefined,
    formatSite: gl.args.type,
    offset: bytesAt(gl.args.data),
  });
}

function indexOf({ call }: GlCall): string {
  const index = argumentAt(call, 0);
  return String(numberOf(index) ?? (index && textOf(index.node)));
}

/** The pointers beside one, up to a new binding or a second pointer for the same attribute. */
function pointersFrom(own: GlCall, direction: 'before' | 'after'): GlCall[] {
  const found: GlCall[] = [];
  for (const call of glCallsFrom(own.call, direction)) {
    const gl = POINTER.test(glFunctionName(call) ?? '') ? glCallOf(call) : undefined;
    if (
      gl
        ? [own, ...found].some((other) => indexOf(other) === indexOf(gl))
        : !BETWEEN_POINTERS.test(glFunctionName(call) ?? '')
    )
      break;
    if (gl) found.push(gl);
  }
  return found;
}

export function glLayoutAt(site: Site): VertexLayout | undefined {
  const own = glCallOf(site);
  const stride = own && POINTER.test(own.name) ? bytesAt(own.args.stride) : undefined;
  if (!own || !stride) return undefined;
  // An offset beyond the stride begins another block of the buffer, and a stride of 0 packs one attribute tightly.
  const isInterleaved = (gl: GlCall): boolean =>
    numberOf(gl.args.stride) === stride.value && (numberOf(gl.args.data) ?? 0) < stride.value;
  const others = isInterleaved(own)
    ? [...pointersFrom(own, 'before').reverse(), own, ...pointersFrom(own, 'after')].filter(isInterleaved)
    : [own];
  return layoutFrom(own.isWebGl ? 'WebGL' : 'OpenGL', bytesAt(others[0]?.args.stride), others.map(attributeOf));
}
