// The functions that each language has for arithmetic.

import { lookUp, words } from '@shared/collections';
import { type Library } from '@shared/languages/dialects';
import { NUMBER_METHODS } from '../syntax/hosts/rust-expressions';
import { type Call, type Declaration, type Node } from '../syntax/tree';
import { numericType } from '../syntax/type-names';
import { isScript, lastName, ungrouped } from '../syntax/walk';
import { rememberedOrUnknown } from '../workspace/inquiry';
import { outsiderOf } from './definitions';
import { isDefinedHere, variablesOf } from './names';
import { type Operation } from './operations';
import { isQualifiedByOwn, pathsOf } from './paths';
import { type Operator } from './rows';
import { siteOf } from './site';
import { type NumberType, typeConstructed, typeWritten } from './types';

/** `name:operator` where the two differ. */
function spellings(text: string): ReadonlyMap<string, Operator> {
  return new Map(words(text).map((entry) => [entry.split(':')[0] ?? '', entry.split(':').at(-1) as Operator]));
}

const COMMON = 'floor ceil trunc round abs min max clamp saturate sin cos sqrt pow sign exp2';
const SHADER = `${COMMON} fract frac:fract step smoothstep mad fma:mad roundEven:round rint:round copysign`;
const C_MATH = ['', 'f'].map((f) =>
  words(
    'floor:floor ceil:ceil trunc:trunc round:round lround:round llround:round rint:round lrint:round nearbyint:round',
  )
    .concat(words('fabs:abs fmin:min fmax:max sin:sin cos:cos sqrt:sqrt pow:pow fma:mad copysign:copysign'))
    .map((entry) => entry.replace(':', `${f}:`))
    .join(' '),
);

const RUST_NAMES: Readonly<Record<string, Operator>> = {
  round_ties_even: 'round',
  powf: 'pow',
  powi: 'pow',
  mul_add: 'mad',
};

/** As methods, and as `f32::round(x)`. */
const RUST = NUMBER_METHODS.flatMap((name) =>
  [name, `.${name}`].map((spelled) => `${spelled}:${RUST_NAMES[name] ?? name}`),
);

/** Of `Math` and `MathF`, the engines' `Mathf`, and `Convert`. Unity.Mathematics has a shader's names. */
const CSHARP = `Floor:floor Ceiling:ceil Ceil:ceil Truncate:trunc Round:round Abs:abs Min:min Max:max Clamp:clamp Clamp01:saturate
  Sin:sin Cos:cos Sqrt:sqrt Pow:pow FloorToInt:floor CeilToInt:ceil RoundToInt:round
  ToByte:round ToSByte:round ToInt16:round ToUInt16:round ToInt32:round ToUInt32:round`;
const CSHARP_CLASSES = words('Math MathF Mathf MathHelper math Convert float double Vector2 Vector3 Vector4');

const FUNCTIONS: Readonly<Record<Library, ReadonlyMap<string, Operator>>> = {
  glsl: spellings(`${SHADER} bitfieldExtract:extract bitfieldInsert:insert`),
  hlsl: spellings(`${SHADER} bitfieldExtract:extract bitfieldInsert:insert asint:reinterpret asuint:reinterpret`),
  wgsl: spellings(`${SHADER} extractBits:extract insertBits:insert bitcast:reinterpret`),
  metal: spellings(`${SHADER} fabs:abs fmin:min fmax:max extract_bits:extract insert_bits:insert as_type:reinterpret`),
  c: spellings(`${COMMON} ${C_MATH.join(' ')} rand:random drand48:randomFraction random`),
  rust: spellings(RUST.join(' ')),
  csharp: spellings(`${CSHARP} ${COMMON}`),
  script: spellings(`${COMMON} fround random:randomFraction parseInt:trunc Number:same Boolean:test`),
};

/** No script has these, and every library means the same by them. */
const FROM_ANY_LIBRARY = new Set<Operator>(['clamp', 'saturate']);

/** The other built-in functions of the shading languages that write to no argument. */
const READ_ONLY = new Set([
  ...words(
    'acos all any asin atan atan2 cross degrees distance dot exp faceforward fmod inversesqrt isinf isnan length',
  ),
  ...words(
    'lerp log log2 mix mod mul normalize radians rcp reflect refract rsqrt select tan tanh transpose fwidth sizeof',
  ),
]);

/** The functions whose names say which type they give. */
const RESULT_TYPES = /^(?:as|\w+To(?=Int$)|To)(u?int|S?Byte|U?Int\d*)$/;

const TIES: Readonly<Record<Library, Operation['ties']>> = {
  script: 'up',
  c: 'away',
  metal: 'away',
  rust: 'away',
  hlsl: 'even',
  wgsl: 'even',
  csharp: 'even',
  glsl: undefined,
};

const KNOWN_NAMESPACES = words('std glm metal precise fast simd f32 f64 cmp');

function isInKnownNamespace(callee: Node): boolean {
  return (
    callee.kind === 'member' && callee.operator === '::' && KNOWN_NAMESPACES.includes(lastName(callee.object) ?? '')
  );
}

/** A function in a namespace, whose source is out of sight. */
function isUnseen(callee: Node): boolean {
  if (callee.kind !== 'member' || callee.operator !== '::') return false;
  const hasBody = ({ initializer }: Declaration): boolean =>
    initializer?.kind === 'function' && Boolean(initializer.body);
  return !variablesOf(callee).some(
    (each) => hasBody(each) && (each.unit === callee.unit || !isInKnownNamespace(callee)),
  );
}

/** Another library's. Its `floor` is a floor, but its ties and the order of a clamp are its own. */
function isStrangers(callee: Node): boolean {
  return isUnseen(callee) && !isInKnownNamespace(callee);
}

function isLibraryFunction(callee: Node, operator: Operator): boolean {
  const { library } = callee.unit.dialect;
  if (library === 'csharp')
    return (
      !isQualifiedByOwn(callee) && pathsOf(callee).some((path) => CSHARP_CLASSES.includes(path.split('.').at(-2) ?? ''))
    );
  if (callee.kind === 'name' && !isScript(callee)) return !isDefinedHere(callee);
  if (!isScript(callee)) return isUnseen(callee) && (isInKnownNamespace(callee) || operator !== 'clamp');
  const outsider = outsiderOf(siteOf(callee));
  if (!outsider || FROM_ANY_LIBRARY.has(operator)) return outsider !== undefined;
  return outsider.module === undefined && (outsider.path.length === 1 || outsider.path[0] === 'Math');
}

function resultTypeOf({ typeArguments: [given], unit }: Call, by: string): NumberType | undefined {
  const stated = given && typeWritten(given);
  if (stated?.kind === 'number') return stated;
  const name = RESULT_TYPES.exec(by)?.[1]?.replace(/^Int$/, 'int') ?? '';
  const type = numericType(name, unit.dialect);
  return type && { kind: 'number', names: [name], ...type };
}

const MIDPOINT_MODES: Readonly<Record<string, Operation['ties']>> = { ToEven: 'even', AwayFromZero: 'away' };

/** C#'s `Round` may be given a mode for ties, or a number of digits, with which it makes no integer. */
function rounding({ args, unit, callee }: Call, by: string): Pick<Operation, 'operands' | 'ties'> | undefined {
  const [value, mode, another] = args;
  const usual = isStrangers(ungrouped(callee)) ? undefined : TIES[unit.dialect.library];
  const own = /rint|even|nearby/i.test(by) ? 'even' : usual;
  const ties = mode ? lookUp(MIDPOINT_MODES, lastName(mode)) : own;
  return value && !another && (ties || !mode) ? { operands: [value], ties } : undefined;
}

function builtInCall(call: Call): Operation | undefined {
  const callee = ungrouped(call.callee);
  const by = lastName(callee) ?? '';
  const operator = FUNCTIONS[call.unit.dialect.library].get(by);
  if (!operator || call.args.some(({ kind }) => kind === 'spread') || !isLibraryFunction(callee, operator))
    return undefined;
  const given = operator === 'round' ? rounding(call, by) : { operands: call.args };
  return given && { operator, by, type: resultTypeOf(call, by), ...given };
}

export const builtInOf: (call: Call) => Operation | undefined = rememberedOrUnknown(builtInCall);

/** Whether a call is the language's own, and leaves its arguments as they are. */
export function isPure(call: Call): boolean {
  const { callee } = call;
  if (builtInOf(call)) return true;
  if (isScript(call)) return false;
  return (
    (callee.kind === 'name' && READ_ONLY.has(callee.name) && !isDefinedHere(callee)) ||
    typeConstructed(call) !== undefined
  );
}

export function isBuiltInFunction(call: Call): boolean {
  return builtInOf(call) !== undefined;
}
