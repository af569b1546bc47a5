import { isPlain, type NamedPlainFormat } from '@shared/formats/catalogue';
import { isUnsized } from '@shared/formats/gl-internal';
import { argumentAt, receiverOf } from '../../semantics/calls';
import { numberOf } from '../../semantics/facts';
import { type Site } from '../../semantics/site';
import { type Call } from '../../syntax/tree';
import { enumAt, glFunctionName, internalFormatOf } from '../apis/gl-calls';
import { glEnumOf } from '../apis/gl-context';
import { boundFramebufferAt, glCallsFrom } from '../apis/gl-state';
import { glCallsNamed, storageCallsOf } from '../apis/gl-textures';
import { isSameHandle, theOne } from './handles';

function storageOfTexture(texture: Site): NamedPlainFormat | undefined {
  const formats = storageCallsOf(texture).map((gl) => {
    const internal = internalFormatOf(gl);
    // WebGL makes an unsized format of bytes 8 bits wide; otherwise the driver chooses.
    const isSettled = internal && (!isUnsized(internal) || (gl.isWebGl && enumAt(gl, 'type') === 'UNSIGNED_BYTE'));
    return isSettled && isPlain(internal) ? internal : undefined;
  });
  return theOne(formats);
}

/** `index` is that of one colour attachment. Without it they must all agree. */
function formatOfFramebuffer(framebuffer: Site, index: number | undefined): NamedPlainFormat | undefined {
  const attachments = glCallsNamed(
    framebuffer.node.unit,
    'FramebufferTexture2D',
    'FramebufferRenderbuffer',
    'FramebufferTexture',
    'FramebufferTextureLayer',
  );
  const own = attachments.filter((call) => {
    const point = glEnumOf(argumentAt(call, 1), receiverOf(call)) ?? `COLOR_ATTACHMENT${index ?? ''}`;
    return point.startsWith(`COLOR_ATTACHMENT${index ?? ''}`) && isSameHandle(boundFramebufferAt(call), framebuffer);
  });
  const textures = own.map((call) =>
    glFunctionName(call) === 'FramebufferTexture2D' ? argumentAt(call, 3) : undefined,
  );
  return theOne(textures.map((texture) => texture && storageOfTexture(texture)));
}

/** A clear colour is state, which the next `clear` writes to the framebuffer that is bound then. */
export function glTargetOf(call: Site<Call>): NamedPlainFormat | undefined {
  const name = glFunctionName(call);
  const next =
    name === 'ClearColor'
      ? glCallsFrom(call, 'after').find((each) => ['Clear', 'ClearColor'].includes(glFunctionName(each) ?? ''))
      : call;
  const framebuffer =
    next && ['Clear', 'ClearBufferfv'].includes(glFunctionName(next) ?? '') ? boundFramebufferAt(next) : undefined;
  return (
    framebuffer &&
    formatOfFramebuffer(framebuffer, name === 'ClearColor' ? undefined : (numberOf(argumentAt(call, 1)) ?? NaN))
  );
}
