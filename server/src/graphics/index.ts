// The facade: everything that a feature may ask the model.

export { type ArrayInfo, arrayOf, isClamped, isIntegerArray } from '../semantics/arrays';
export { argumentAt, callersOf, frameOf, receiverOf } from '../semantics/calls';
export {
  type Constant,
  constantOf,
  expressionAt,
  isFixed,
  isValueToken,
  type Subject,
  subjectOf,
} from '../semantics/constants';
export { definitionsOf, originOf } from '../semantics/definitions';
export { factsOf, numberOf } from '../semantics/facts';
export { feedsOnly, follow, pathsOf, undergoes } from '../semantics/flow';
export { isSteeredByCaller } from '../semantics/guards';
export { type Facts, isWhole, signedBitsOf, unsignedBitsOf } from '../semantics/knowledge';
export { type Member, type Packing, type Shape } from '../semantics/memory';
export { isShadowed, variableOf } from '../semantics/names';
export { filesBehind, isForeign, membersUsed } from '../semantics/objects';
export { operationOf } from '../semantics/operations';
export { inputOf, isIntegerType, type Scalar } from '../semantics/scalar';
export { beside, type Frame, isCall, partOf, type Site, siteOf } from '../semantics/site';
export { type Step } from '../semantics/steps';
export { typeOf, widthOf } from '../semantics/types';
export { aggregateOf } from '../semantics/aggregates';
export { briefly, orUnknown, remembered } from '../workspace/inquiry';
export { fileNameOf, locationOf } from '../workspace/locations';
export * from './api-words';
export * from './apis/builtins';
export * from './apis/gl-calls';
export * from './apis/gl-signatures';
export { isRenderedTo, mayBeUpdated } from './apis/gl-textures';
export * from './apis/three-colours';
export { elementOfAttribute } from './apis/three';
export { type Colour } from './colour';
export * from './colours';
export * from './context';
export * from './conversions';
export * from './encoding';
export * from './evidence';
export * from './format-names';
export * from './handover';
export * from './layouts';
export * from './pipelines';
export * from './reading';
export * from './samples';
export * from './scales';
export { builtinDestination } from './sinks/shader-sinks';
export { declaredStorage } from './storage';
export { keepsRemainder, placesToRound, truncatingArray } from './truncation';
export { vectorLibraryOf } from './vector-libraries';
export { enginesOf } from './vocabularies';
export * from './words/calls';
export * from './words/field';
export * from './words/functions';
export * from './srgb-curves';
export * from './words/field-faults';
export * from './words/inline-words';
export * from './words/joined-fields';
export { type PackedField } from './words/packing';
export * from './words/read-fields';
export * from './apis/three-maps';
export { type ShaderInput } from './shader-code';
export * from './transfers';
export * from '../semantics/products';
