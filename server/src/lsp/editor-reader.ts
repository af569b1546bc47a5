import { type Connection } from 'vscode-languageserver';
import { FILE_REQUESTS, type Listing } from '@shared/protocol';
import { isInside, keyOf } from '../workspace/locations';
import { type Reader } from '../workspace/reader';

/** Reads from the disk what lies there. Our own client serves the rest: other schemes, and files with unsaved edits. */
export class EditorReader implements Reader {
  clientServesFiles = false;
  private readonly unsaved = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly disk: Reader | undefined,
  ) {}

  markUnsaved(location: string, isUnsaved: boolean): void {
    if (isUnsaved) this.unsaved.add(keyOf(location));
    else this.unsaved.delete(keyOf(location));
  }

  private diskFor(location: string): Reader | undefined {
    return location.startsWith('file:') && !this.unsaved.has(keyOf(location)) ? this.disk : undefined;
  }

  private async ask<T>(method: string, location: string): Promise<T | undefined> {
    if (!this.clientServesFiles) return undefined;
    return (await this.connection.sendRequest<T | null>(method, { location }).catch(() => null)) ?? undefined;
  }

  async stamp(location: string, roots: readonly string[]): Promise<string | undefined> {
    if (!roots.some((root) => isInside(location, root))) return undefined;
    return this.diskFor(location)?.stamp(location, roots) ?? this.ask(FILE_REQUESTS.stamp, location);
  }

  read(location: string): Promise<string | undefined> {
    return this.diskFor(location)?.read(location) ?? this.ask(FILE_REQUESTS.read, location);
  }

  async list(folder: string): Promise<Listing> {
    const listed = this.diskFor(folder)?.list(folder) ?? this.ask<Listing>(FILE_REQUESTS.list, folder);
    return (await listed) ?? { files: [], folders: [] };
  }
}
