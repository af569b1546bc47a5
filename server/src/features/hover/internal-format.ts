// What OpenGL promises, and does not promise, for an internalformat.

import { CONVENTIONS } from '@shared/codecs/conventions';
import { at } from '@shared/collections';
import { type NamedPlainFormat } from '@shared/formats/catalogue';
import { describeChannels } from '@shared/formats/format';
import { effectiveFormats, isUnsized, needsNorm16, sizedChoices, storedBits } from '@shared/formats/gl-internal';
import { bareGlName } from '@shared/formats/gl-types';
import { precisionOf } from '@shared/formats/precision';
import { webGlUpload } from '@shared/formats/webgl-uploads';
import { code, type Part, sentences, table } from './markdown';

function inEs3(named: NamedPlainFormat): string {
  const effective = [...effectiveFormats(named.name)].map(
    ([type, sized]) => `${code(bareGlName(sized.name))} for ${code(type)}`,
  );
  if (effective.length > 0) return `In ES 3 and WebGL 2 the data's type decides: ${effective.join(', ')}.`;
  // WebGL 2 §3.7.5.
  if (named.name === 'GL_DEPTH_STENCIL')
    return `In WebGL's ${code('renderbufferStorage')} it is ${code('DEPTH24_STENCIL8')}.`;
  if (needsNorm16(named)) return `ES 3 and WebGL 2 need ${code('EXT_texture_norm16')} for it.`;
  const isCore = !isUnsized(named) && (webGlUpload(named) !== undefined || named.name === 'GL_STENCIL_INDEX8');
  return isCore
    ? 'In ES 3 and WebGL 2 it is the effective format.'
    : 'Core ES 3 and WebGL 2 do not take it as an internalformat.';
}

/** OpenGL 4.6 §8.5; OpenGL ES 3.0 §3.8.3. The reader's own platform comes first. */
export function internalFormatNotes(named: NamedPlainFormat, isWebGl: boolean, isNumbered = false): Part[] {
  const desktop = isUnsized(named)
    ? `On the desktop an unsized format is the driver's choice; the usual one is shown.`
    : 'On the desktop a size is a request: the driver may use other bit counts, in any order.';
  if (isNumbered) return [sentences(desktop, 'Only legacy desktop OpenGL takes a number here.')];
  return [isWebGl ? sentences(inEs3(named), desktop) : sentences(desktop, inEs3(named))];
}

export function sizedChoicesTable({ format }: NamedPlainFormat, isWebGl: boolean): Part {
  const choices = sizedChoices(format).filter((choice) => !isWebGl || (webGlUpload(choice) && !needsNorm16(choice)));
  const rows = choices.map((choice) => {
    const coarsest =
      choice.format.channels.filter(({ name }) => name !== 'A').sort((a, b) => a.bits - b.bits)[0] ??
      at(choice.format.channels, 0);
    return [
      code(choice.name),
      describeChannels(choice.format),
      String(storedBits(choice.format)),
      precisionOf(coarsest, CONVENTIONS.gl).worstError,
    ];
  });
  return choices.length > 1 && table(['sized choice', 'channels', '>bits', '>worst colour error'], rows);
}
