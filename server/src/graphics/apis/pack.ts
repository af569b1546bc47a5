import { type ConventionId } from '@shared/codecs/conventions';

/** A function that takes a colour from 0 to 1. */
export interface ColourCall {
  /** The position of the first channel, or of the list that holds all four. */
  readonly at: number;
  readonly isList?: boolean;
}

/** A constructor, a macro or a struct of an engine that takes a colour. */
export interface EngineColour {
  /** Its channels as floats or as bytes, or all four in a `0xRRGGBBAA`. */
  readonly takes: 'fractions' | 'bytes' | 'word';
  /** The position of the first. */
  readonly at?: number;
  /** With more, it is another overload. */
  readonly mostArguments?: number;
  /** It holds linear light, which may be far above 1. */
  readonly isLight?: boolean;
  /** It is made for clearing a target. */
  readonly isClearColour?: boolean;
}

/** What we know of one API or engine. */
export interface Pack {
  /** The `engine` of its vocabularies. */
  readonly name?: string;
  readonly convention?: ConventionId;
  /** A folder or a file in an include's path, or a module's name, that switches it on. In lower case, with no ending. */
  readonly modules: readonly string[];
  /** What only its names start with, which also switches it on. */
  readonly prefixes?: readonly string[];
  /** Rust names a crate with no `use`. For one whose name is too short to be a prefix. */
  readonly crate?: string;
  readonly colourCalls?: Readonly<Record<string, ColourCall>>;
  /** The C types that hold a clear colour, with the members that lead to its channels. */
  readonly colourTypes?: { readonly names: readonly string[]; readonly members: readonly string[] };
  /** Its own colour classes, which hold floats and have no format. */
  readonly colourClasses?: { readonly names: readonly string[]; readonly namespace: string };
  /** The functions that take an array which holds no codes, such as indices. */
  readonly plainDataCalls?: readonly string[];
  /** By the name with as much of its qualifier as tells it apart, as in `Color.srgb`. */
  readonly engineColours?: Readonly<Record<string, EngineColour>>;
}
