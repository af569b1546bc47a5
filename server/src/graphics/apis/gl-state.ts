// OpenGL's calls act on what is bound. Only calls that run one after the other, in one block, show what that is.

import { argumentAt, receiverOf } from '../../semantics/calls';
import { isSameObject } from '../../semantics/objects';
import { isPure } from '../../semantics/built-ins';
import { beside, type Site } from '../../semantics/site';
import { statementsIn } from '../../syntax/search';
import { type Call, type Node } from '../../syntax/tree';
import { descendants, isScript } from '../../syntax/walk';
import { glFunctionName } from './gl-calls';
import { glEnumOf } from './gl-context';

const REACH_CHARACTERS = 2500;

function isOnSameContext(call: Site<Call>, other: Site<Call>): boolean {
  const [receiver, own] = [receiverOf(call), receiverOf(other)];
  return (
    glFunctionName(call) !== undefined &&
    (!isScript(call.node) || (receiver !== undefined && own !== undefined && isSameObject(receiver, own)))
  );
}

/** The GL calls before or after one, nearest first, as far as a branch or a function that could bind something else. */
export function glCallsFrom(start: Site<Call>, direction: 'before' | 'after'): Site<Call>[] {
  const { unit, region, start: from, end: to } = start.node;
  const span =
    direction === 'after'
      ? { start: to, end: Math.min(to + REACH_CHARACTERS, region.end) }
      : { start: Math.max(from - REACH_CHARACTERS, region.start), end: from };
  const isInSpan = (node: Node): node is Call =>
    node.kind === 'call' && node.start >= span.start && node.end <= span.end;
  const calls = statementsIn(unit, span).flatMap((root) => [...descendants(root)].filter(isInSpan));
  const isGlCall = (call: Site<Call>): boolean => isOnSameContext(call, start);
  const found: Site<Call>[] = [];
  for (const node of direction === 'after' ? calls : calls.toReversed()) {
    const call = beside(start, node, []);
    const isSameRun = node.region === region && unit.preprocessor?.isExclusive(node.start, from) !== true;
    // An argument, or an error check around a GL call, binds nothing.
    const isHarmless =
      node.parent !== undefined ||
      isPure(node) ||
      node.args.some((arg) => arg.kind === 'call' && isGlCall(beside(start, arg, [])));
    if (isGlCall(call) && isSameRun) found.push(call);
    else if (isGlCall(call) || !isHarmless) break;
  }
  return found;
}

/** A cube's faces are bound as one. */
function textureTargetOf(call: Site<Call>): string | undefined {
  return glEnumOf(argumentAt(call, 0), receiverOf(call))?.replace(/_(POSITIVE|NEGATIVE)_[XYZ]$/, '');
}

/** Each target of a texture unit has a binding of its own. */
export function areOnOtherTargets(a: Site<Call>, b: Site<Call>): boolean {
  const [first, second] = [a, b].map(textureTargetOf);
  return first !== undefined && second !== undefined && first !== second;
}

/** The texture that a call acts on by its target. */
export function boundTextureAt(call: Site<Call>): Site | undefined {
  const binds = (each: Site<Call>): boolean => glFunctionName(each) === 'BindTexture' && !areOnOtherTargets(each, call);
  const last = glCallsFrom(call, 'before').find((each) => binds(each) || glFunctionName(each) === 'ActiveTexture');
  return last && argumentAt(last, 1);
}

/** The framebuffer that a call draws to. */
export function boundFramebufferAt(call: Site<Call>): Site | undefined {
  const binding = glCallsFrom(call, 'before').find((each) => glFunctionName(each) === 'BindFramebuffer');
  const isForReading = binding && glEnumOf(argumentAt(binding, 0), receiverOf(binding)) === 'READ_FRAMEBUFFER';
  return binding && !isForReading ? argumentAt(binding, 1) : undefined;
}
