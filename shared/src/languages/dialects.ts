import { type ConventionId } from '../codecs/conventions';
import { lookUp, words } from '../collections';
import { isPlainlyShader } from './shader-signs';

export type DialectId =
  | 'glsl'
  | 'hlsl'
  | 'wgsl'
  | 'metal'
  | 'slang'
  | 'gdshader'
  | 'shaderlab'
  | 'cg'
  | 'c'
  | 'cpp'
  | 'objective-c'
  | 'rust'
  | 'csharp'
  | 'javascript'
  | 'typescript'
  | 'typescriptreact'
  | 'html'
  | 'vue'
  | 'svelte';

/** `number` and `bigint` are JavaScript's; `long` is any 64-bit or abstract integer. */
export type ScalarType = 'int' | 'uint' | 'long' | 'ulong' | 'half' | 'float' | 'double' | 'number' | 'bigint';

/** Whose built-in functions and types a dialect has. */
export type Library = 'glsl' | 'hlsl' | 'wgsl' | 'metal' | 'c' | 'rust' | 'csharp' | 'script';

export interface Dialect {
  readonly id: DialectId;
  readonly family: 'shader' | 'native' | 'script';
  readonly library: Library;
  /** Language ids that editors and popular extensions use. */
  readonly languageIds: readonly string[];
  readonly extensions: readonly string[];
  /** The API that this language is written for, where there is only one. */
  readonly convention?: ConventionId;
  /** Lower-case suffix to type. The empty suffix gives the default. */
  readonly floatSuffixes: Readonly<Record<string, ScalarType>>;
  readonly integerSuffixes: Readonly<Record<string, ScalarType>>;
  /** The tree-sitter grammar that reads it. Our own parser reads the others. */
  readonly grammar?: string;
  /** Markup, of which only the `<script>` elements are read. */
  readonly isPage?: boolean;
  /** A literal with no suffix takes the type of the other operand. */
  readonly adaptsLiterals?: boolean;
  readonly digitSeparator?: string;
  readonly nestedComments?: boolean;
  /** Whether `half` is certainly 16 bits. In HLSL it is float unless the compiler is told otherwise. */
  readonly trueHalf?: boolean;
}

const C_INTEGERS = {
  '': 'int',
  u: 'uint',
  l: 'long',
  ll: 'long',
  ul: 'ulong',
  lu: 'ulong',
  ull: 'ulong',
  llu: 'ulong',
  z: 'long',
  uz: 'ulong',
} as const;

const GLSL = {
  family: 'shader',
  library: 'glsl',
  floatSuffixes: { '': 'float', f: 'float', lf: 'double', hf: 'half' },
  integerSuffixes: { ...C_INTEGERS, s: 'int', us: 'uint' },
} as const;

const HLSL = {
  family: 'shader',
  library: 'hlsl',
  // DXC reads `h` as a float unless 16-bit types are enabled.
  floatSuffixes: { '': 'float', f: 'float', h: 'float', l: 'double', lf: 'double', hf: 'half', x: 'float' },
  integerSuffixes: C_INTEGERS,
} as const;

const NATIVE = {
  family: 'native',
  library: 'c',
  floatSuffixes: { '': 'double', f: 'float', l: 'double', f16: 'half', f32: 'float', f64: 'double' },
  integerSuffixes: C_INTEGERS,
  digitSeparator: "'",
} as const;

const SCRIPT = {
  family: 'script',
  library: 'script',
  floatSuffixes: { '': 'number' },
  integerSuffixes: { '': 'number', n: 'bigint' },
  digitSeparator: '_',
} as const;

export const DIALECTS: Readonly<Record<DialectId, Dialect>> = {
  glsl: {
    ...GLSL,
    id: 'glsl',
    languageIds: words('glsl glsles essl vert frag geom comp tesc tese shadertoy'),
    extensions: words(
      'glsl vert frag geom comp tesc tese mesh task rgen rint rahit rchit rmiss rcall vsh fsh gsh vs fs glslv glslf vshader fshader',
    ),
  },
  hlsl: {
    ...HLSL,
    id: 'hlsl',
    convention: 'd3d',
    languageIds: ['hlsl'],
    extensions: words('hlsl hlsli fx fxh usf ush psh compute'),
  },
  wgsl: {
    id: 'wgsl',
    family: 'shader',
    library: 'wgsl',
    convention: 'webgpu',
    languageIds: words('wgsl wesl'),
    extensions: words('wgsl wesl'),
    floatSuffixes: { '': 'float', f: 'float', h: 'half' },
    integerSuffixes: { '': 'long', i: 'int', u: 'uint' },
    adaptsLiterals: true,
    nestedComments: true,
  },
  metal: {
    id: 'metal',
    family: 'shader',
    library: 'metal',
    convention: 'metal',
    languageIds: words('metal msl'),
    extensions: words('metal msl'),
    floatSuffixes: { '': 'float', f: 'float', h: 'half' },
    integerSuffixes: C_INTEGERS,
    digitSeparator: "'",
    trueHalf: true,
  },
  slang: {
    ...HLSL,
    id: 'slang',
    languageIds: words('slang shaderslang'),
    extensions: words('slang slangh'),
    digitSeparator: '_',
  },
  gdshader: {
    ...GLSL,
    id: 'gdshader',
    languageIds: words('gdshader godot-shader'),
    extensions: words('gdshader gdshaderinc'),
  },
  shaderlab: { ...HLSL, id: 'shaderlab', languageIds: words('shaderlab UnityShader'), extensions: ['shader'] },
  cg: { ...HLSL, id: 'cg', languageIds: ['cg'], extensions: words('cg cginc cgfx') },
  c: { ...NATIVE, id: 'c', languageIds: ['c'], extensions: ['c'] },
  cpp: { ...NATIVE, id: 'cpp', languageIds: words('cpp cuda-cpp'), extensions: words('cpp cc cxx h hpp hh hxx inl') },
  'objective-c': {
    ...NATIVE,
    id: 'objective-c',
    languageIds: words('objective-c objective-cpp objc objcpp'),
    extensions: words('m mm'),
  },
  rust: {
    id: 'rust',
    family: 'native',
    library: 'rust',
    grammar: 'rust',
    languageIds: ['rust'],
    extensions: ['rs'],
    floatSuffixes: { '': 'double', f32: 'float', f64: 'double' },
    // prettier-ignore
    integerSuffixes: { '': 'long', u8: 'int', i8: 'int', u16: 'int', i16: 'int', u32: 'uint', i32: 'int', u64: 'ulong', i64: 'long', usize: 'ulong', isize: 'long' },
    adaptsLiterals: true,
    digitSeparator: '_',
    nestedComments: true,
  },
  csharp: {
    id: 'csharp',
    family: 'native',
    library: 'csharp',
    grammar: 'c-sharp',
    languageIds: words('csharp cs c_sharp'),
    extensions: ['cs'],
    floatSuffixes: { '': 'double', f: 'float', d: 'double' },
    integerSuffixes: { '': 'int', u: 'uint', l: 'long', ul: 'ulong', lu: 'ulong' },
    digitSeparator: '_',
  },
  javascript: {
    ...SCRIPT,
    grammar: 'javascript',
    id: 'javascript',
    languageIds: words('javascript javascriptreact jsx'),
    extensions: words('js mjs cjs jsx'),
  },
  typescript: {
    ...SCRIPT,
    grammar: 'typescript',
    id: 'typescript',
    languageIds: ['typescript'],
    extensions: words('ts mts cts'),
  },
  typescriptreact: {
    ...SCRIPT,
    grammar: 'tsx',
    id: 'typescriptreact',
    languageIds: words('typescriptreact tsx'),
    extensions: ['tsx'],
  },
  html: {
    ...SCRIPT,
    grammar: 'javascript',
    isPage: true,
    id: 'html',
    languageIds: ['html'],
    extensions: words('html htm'),
  },
  vue: { ...SCRIPT, grammar: 'typescript', isPage: true, id: 'vue', languageIds: ['vue'], extensions: ['vue'] },
  svelte: {
    ...SCRIPT,
    grammar: 'typescript',
    isPage: true,
    id: 'svelte',
    languageIds: ['svelte'],
    extensions: ['svelte'],
  },
};

/** Endings that other languages use too (F#, MATLAB, 3D meshes), and that count only with a matching or no language id. */
export const SHARED_EXTENSIONS: readonly string[] = words('fs vs m mesh task shader fx');

/** Endings that are more often another language's (shell, Scala, Apps Script, Unity's materials), and whose content decides. */
export const DOUBTFUL_EXTENSIONS: readonly string[] = words('gs tcs tes sc sh mat');

export function dialectOfLanguageId(languageId: string): Dialect | undefined {
  return Object.values(DIALECTS).find(({ languageIds }) => languageIds.includes(languageId));
}

export function isDoubtful(path: string): boolean {
  return DOUBTFUL_EXTENSIONS.includes(extensionOf(path));
}

function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}

/** `read` gives the file's text, and is called only where the ending is not enough. */
export function dialectOfPath(path: string, read: () => string = () => ''): Dialect | undefined {
  if (isDoubtful(path)) return isPlainlyShader(read()) ? DIALECTS.glsl : undefined;
  return Object.values(DIALECTS).find(({ extensions }) => extensions.includes(extensionOf(path)));
}

/** The user's map wins, then the editor's language id, then a shader's file ending. */
export function dialectOf(
  languageId: string,
  path: string,
  userMap: Readonly<Record<string, string>> = {},
  read?: () => string,
): Dialect | undefined {
  const mapped = lookUp(userMap, languageId);
  if (mapped !== undefined) return dialectOfLanguageId(mapped);
  const found = unmappedDialectOf(languageId, path, read);
  // `"glsl": "off"` holds for a shader that is open as plain text too.
  const ofOwnId = lookUp(userMap, found?.id);
  return ofOwnId === undefined || found?.languageIds.includes(languageId) ? found : dialectOfLanguageId(ofOwnId);
}

function unmappedDialectOf(languageId: string, path: string, read: (() => string) | undefined): Dialect | undefined {
  const [byId, byPath] = [dialectOfLanguageId(languageId), dialectOfPath(path, read)];
  const isUnclaimed = languageId === 'plaintext' || languageId === '';
  const isShaderFile = byPath?.family === 'shader' && !SHARED_EXTENSIONS.includes(extensionOf(path));
  // People open shaders as C or C++ for the colours.
  if (isShaderFile && (byId?.library === 'c' || isDoubtful(path))) return byId?.family === 'shader' ? byId : byPath;
  return byId ?? (isShaderFile || isUnclaimed ? byPath : undefined);
}
