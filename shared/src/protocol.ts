// What the language server and the VS Code client say to each other beyond LSP.

import { type ChannelType } from './codecs/channel-type';
import { type Convention, type ConventionId } from './codecs/conventions';
import { printTyped } from './numbers/print';
import { type Real } from './numbers/real';
import { type Span } from './text';

export interface TextPosition {
  readonly line: number;
  readonly character: number;
}

export interface TextRange {
  readonly start: TextPosition;
  readonly end: TextPosition;
}

export interface InitializationOptions {
  /** The client runs `HOVER_COMMANDS`, so hovers may link to them. */
  readonly commandLinks?: boolean;
  /** Where the section of a rule is found, as `#rule-name` or in the place of `RULE_PLACEHOLDER`. */
  readonly diagnosticsHelp?: string;
  /** The client answers `FILE_REQUESTS`. */
  readonly servesFiles?: boolean;
  readonly settings?: unknown;
}

export const RULE_PLACEHOLDER = 'RULE_NAME';

/** From the client, at each edit of a file that it does not send to the server whole. Any such file may be included. */
export const UNSAVED_NOTIFICATION = 'normlens/unsavedFile';

export interface UnsavedFile {
  readonly uri: string;
  readonly isUnsaved: boolean;
}

/** From the server to the client, with a `location`. The answer is null for what is missing. */
export const FILE_REQUESTS = {
  stamp: 'normlens/stampFile',
  read: 'normlens/readFile',
  list: 'normlens/listFolder',
} as const;

/** A location is a URI whose path is not escaped. */
export function uriOfLocation(location: string): string {
  return location.replace(/[%?#]/g, encodeURIComponent);
}

export interface Listing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** The only commands that a hover is trusted to run. */
export const HOVER_COMMANDS = {
  inspect: 'normlens.inspectValue',
  copy: 'normlens.copyText',
  snap: 'normlens.applySnap',
  decode: 'normlens.decodeWithLayout',
} as const;

/** The kinds of channel that hold a value. */
export const INSPECTED_KINDS = ['unorm', 'snorm', 'srgb', 'float', 'mantissa', 'xr', 'uint', 'sint'] as const;

export interface Inspection {
  /** In a form that `parseValues` reads, such as `1/4`. RGB9E5 takes three, since they share an exponent. */
  readonly value: string;
  readonly kind: (typeof INSPECTED_KINDS)[number];
  readonly bits: number;
  readonly convention?: ConventionId | undefined;
  /** The code that the value was decoded from. */
  readonly code?: number | undefined;
}

/** `values` are those of one element, of which the first is inspected. */
export function inspectionOf(
  values: readonly Real[],
  type: ChannelType | undefined,
  convention: Convention | undefined,
): Inspection {
  const kind = INSPECTED_KINDS.find((each) => each === type?.kind);
  const value = values
    .slice(0, kind === 'mantissa' ? 3 : 1)
    .map(printTyped)
    .join(', ');
  if (type && kind) return { value, kind, bits: type.bits, convention: convention?.id };
  return { value, kind: value.startsWith('-') ? 'snorm' : 'unorm', bits: 8, convention: convention?.id };
}

export interface SnapEdit {
  readonly uri: string;
  readonly version: number;
  readonly range: TextRange;
  readonly newText: string;
}

export interface PositionRequest {
  readonly textDocument: { readonly uri: string };
  readonly position: TextPosition;
}

/** Answers a `PositionRequest` with an `Inspection` or null. */
export const INSPECTION_REQUEST = 'normlens/inspection';

/** Answers a `PositionRequest` with a `DialectId` or null. Inside a script it may be a shader's. */
export const DIALECT_REQUEST = 'normlens/dialect';

/** What the code around a list says of it. */
export interface ArrayContext {
  /** The type of its items, also where a typedef or another statement gives it. */
  readonly element?: ChannelType | undefined;
  readonly format?: string | undefined;
  readonly stride?: number | undefined;
}

/** Answers a `PositionRequest` for an item with an `ArrayContext` or null. */
export const ARRAY_REQUEST = 'normlens/arrayContext';

export interface ConstantsRequest {
  readonly textDocument: { readonly uri: string };
  readonly spans: readonly Span[];
}

/** Answers a `ConstantsRequest` with the decimals of each span's components, or null for one that is no constant. */
export const CONSTANTS_REQUEST = 'normlens/constants';

/** The viewer's fields. */
export interface ViewerLayout {
  readonly layout: string;
  readonly stride?: number | undefined;
  readonly offset?: number | undefined;
}

/** Answers a `PositionRequest` with a `ViewerLayout` or null. */
export const LAYOUT_REQUEST = 'normlens/layout';
