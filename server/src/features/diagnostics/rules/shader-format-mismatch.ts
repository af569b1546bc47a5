import { type ChannelType, isInteger } from '@shared/codecs/channel-type';
import { findPlainFormat } from '@shared/formats/catalogue';
import { printCount } from '@shared/numbers/print';
import {
  attributesBoundBy,
  type BoundAttribute,
  type BoundTexture,
  dataFormatOf,
  type GlCall,
  glCallOf,
  inputBoundBy,
  type ShaderInput,
  texturesBoundBy,
} from '../../../graphics';
import { excerptOf } from '../../../syntax/walk';
import { type Finding, replace, type Rule } from '../rule';

export const shaderFormatMismatch: Rule = {
  name: 'shader-format-mismatch',
  call(call) {
    const gl = glCallOf(call);
    if (gl) return gl.isVertex ? pointerFault(gl) : undefined;
    return [...attributesBoundBy(call).map(attributeFault), ...texturesBoundBy(call).map(textureFault)].find(Boolean);
  },
};

const KINDS = { float: 'floats', sint: 'signed integers', uint: 'unsigned integers' } as const;
type Kind = keyof typeof KINDS;

function kindGiven(channel: ChannelType | undefined): Kind {
  return channel && isInteger(channel) ? (channel.kind as Kind) : 'float';
}

function kindDeclared({ type: { scalar } }: ShaderInput): Kind {
  if (scalar === 'int') return 'sint';
  return scalar === 'uint' ? 'uint' : 'float';
}

function describe({ declaration: { name, type } }: ShaderInput): string {
  return `the shader's ${name.name} is ${type ? excerptOf(type) : ''}`;
}

function attributeFault({ attribute: { named, formatSite }, input }: BoundAttribute): Finding | undefined {
  const given = kindGiven(named.format.channels[0]);
  if (given === kindDeclared(input)) return undefined;
  const normalized =
    kindDeclared(input) === 'float' ? findPlainFormat(named.name.replace('int', 'norm'), 'webgpuVertex') : undefined;
  const { node } = formatSite;
  const quoted = { ...node, start: node.start + 1, end: node.end - 1 };
  return {
    span: node,
    message: `${named.name} reaches a shader as ${KINDS[given]}, but ${describe(input)}.${normalized ? ` ${normalized.name} gives fractions.` : ''}`,
    fixes: () => [
      normalized &&
        node.kind === 'string' && { title: `Use ${normalized.name}`, edits: [replace(quoted, normalized.name)] },
    ],
  };
}

/** WebGL 2 §5.31: a draw fails where the base types differ. */
function pointerFault(gl: GlCall): Finding | undefined {
  const input = inputBoundBy(gl);
  const format = input && dataFormatOf(gl);
  const given = gl.name.includes('AttribI') ? kindGiven(format?.format.channels[0]) : 'float';
  if (!input || !format || given === kindDeclared(input)) return undefined;
  const advice = {
    float: 'vertexAttribPointer',
    sint: 'vertexAttribIPointer and a signed type',
    uint: 'vertexAttribIPointer and an unsigned type',
  };
  return {
    span: gl.call.node.callee,
    message: `This gives the shader ${KINDS[given]}, but ${describe(input)}. Use ${advice[kindDeclared(input)]}.`,
  };
}

function textureFault({ resource, given, declared, variable }: BoundTexture): Finding | undefined {
  if (given.name === declared.name) return undefined;
  const [has, wants] = [given, declared].map(
    ({ name, format }) => `${name} (${printCount(format.bytes, 'byte')} a texel)`,
  );
  const declarer = variable ? `the shader's ${variable.name.name}` : 'the layout';
  return {
    span: resource.node,
    message: `This texture is ${has}, but ${declarer} declares ${wants}. A storage texture's formats must be equal.`,
  };
}
