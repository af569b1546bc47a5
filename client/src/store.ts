// What the extension keeps for the user, in VS Code's global state.

import * as v from 'valibot';
import { unique } from '@shared/collections';
import { findPlainFormat } from '@shared/formats/catalogue';
import { InputError } from '@shared/input-error';
import { LIMITS } from '@shared/limits';
import { type FileOptions, FileOptionsSchema, type SavedLayout, SavedLayoutSchema } from './viewer/state';

const VERSION = 1;
const MOST_RECENT = 5;
const Stored = v.object({ version: v.number(), items: v.array(v.unknown()) });
const FileLayout = v.object({ file: v.string(), options: FileOptionsSchema });

/** The part of `vscode.Memento` that we use. */
export interface Memory {
  get(key: string): unknown;
  update(key: string, value: unknown): PromiseLike<void>;
}

export class Store {
  constructor(private readonly memory: Memory) {}

  private read(key: string): unknown[] {
    const stored = v.safeParse(Stored, this.memory.get(key));
    return stored.success ? stored.output.items : [];
  }

  private readValid<T>(key: string, schema: v.GenericSchema<unknown, T>): T[] {
    return this.read(key).flatMap((item) => {
      const result = v.safeParse(schema, item);
      return result.success ? [result.output] : [];
    });
  }

  private async write(key: string, items: readonly unknown[]): Promise<void> {
    const stored = v.safeParse(Stored, this.memory.get(key));
    if (stored.success && stored.output.version > VERSION)
      throw new InputError('a newer NormLens saved this list; update the extension to change it');
    await this.memory.update(key, { version: VERSION, items });
  }

  recentFormats(): string[] {
    return this.read('recentFormats')
      .filter((name) => typeof name === 'string')
      .filter((name) => findPlainFormat(name));
  }

  rememberFormat(name: string): Promise<void> {
    return this.write('recentFormats', unique([name, ...this.recentFormats()]).slice(0, MOST_RECENT));
  }

  layouts(): SavedLayout[] {
    return this.readValid('layouts', SavedLayoutSchema);
  }

  lastLayoutOf(file: string): FileOptions | undefined {
    return this.readValid('fileLayouts', FileLayout).find((entry) => entry.file === file)?.options;
  }

  rememberLayout(file: string, options: FileOptions): Promise<void> {
    const others = this.readValid('fileLayouts', FileLayout).filter((entry) => entry.file !== file);
    return this.write('fileLayouts', [{ file, options }, ...others].slice(0, LIMITS.rememberedFiles));
  }

  /** Replaces the layout of that name, or deletes it. Other entries are kept as they are, even unreadable ones. */
  putLayout(name: string, layout: SavedLayout | undefined): Promise<void> {
    const others = this.read('layouts').filter((item) => !v.is(v.object({ name: v.literal(name) }), item));
    return this.write('layouts', layout ? [...others, layout] : others);
  }
}
