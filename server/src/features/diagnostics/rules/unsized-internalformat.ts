import { unique } from '@shared/collections';
import { isPlain, type NamedPlainFormat } from '@shared/formats/catalogue';
import { describeChannels, type PlainFormat, plainFormat } from '@shared/formats/format';
import { isUnsized, sizedChoices, sizedEquivalent } from '@shared/formats/gl-internal';
import { dataFormatOf, glCallOf, internalFormatOf, mayUseOpenGlEs } from '../../../graphics';
import { withGlName } from '../edits';
import { type Rule } from '../rule';

/** The same channels, with the data's own type, so that nothing of it is lost. An sRGB format stays one. */
function matchingData({ channels }: PlainFormat, data: PlainFormat): NamedPlainFormat | undefined {
  const fields = channels.map(({ name }) => data.channels.find((channel) => channel.name === name));
  const layout = fields.map((field) => field && `${field.name}${field.bits}`);
  if (channels[0]?.kind !== 'unorm' || layout.includes(undefined)) return undefined;
  const isWhole = data.channels.length === channels.length;
  return sizedEquivalent(isWhole ? data : plainFormat(`${layout.join('')} ${fields[0]?.kind}`));
}

export const unsizedInternalFormat: Rule = {
  name: 'unsized-internalformat',
  call(call) {
    const gl = glCallOf(call);
    const internal = gl && !gl.isWebGl && !gl.name.startsWith('TexStorage') ? internalFormatOf(gl) : undefined;
    const argument = gl?.args.internal?.node;
    if (!gl || !argument || !isPlain(internal) || !isUnsized(internal)) return undefined;
    // In OpenGL ES the unsized formats are the normal ones, and their precision follows the data.
    if (mayUseOpenGlEs(argument.unit)) return undefined;
    const data = dataFormatOf(gl);
    const preferred = (data && matchingData(internal.format, data.format)) ?? sizedEquivalent(internal.format);
    const choices = unique([preferred, ...sizedChoices(internal.format)]).filter((choice) => choice !== undefined);
    const usually = `usually ${describeChannels(internal.format)}${data ? `; the data is ${describeChannels(data.format)}` : ''}`;
    return {
      span: argument,
      message: `${argument.kind === 'number' ? `${argument.text} means ${internal.name}, which` : internal.name} leaves the precision to the driver (${usually}). Ask for a sized format such as ${choices[0]?.name}.`,
      fixes: () => choices.map(({ name }) => ({ title: `Use ${name}`, edits: [withGlName(argument, name)] })),
    };
  },
};
