import { cached } from '@shared/collections';
import { LIMITS } from '@shared/limits';
import { fileNameOf, folderOf, isInside } from './locations';
import { isSkippedFolder, type Reader } from './reader';

/** The names of all the files under a root. */
export class Listing {
  private readonly byFolder = new Map<string, readonly string[]>();
  private readonly byName = new Map<string, readonly string[]>();
  private count = 0;

  private constructor(
    private readonly root: string,
    private readonly reader: Reader,
  ) {}

  static async of(root: string, reader: Reader): Promise<Listing> {
    const listing = new Listing(root, reader);
    await listing.visit(root);
    return listing;
  }

  /** Gives the names of the files that it has found. */
  private async visit(folder: string): Promise<string[]> {
    const { files, folders } = await this.reader.list(folder);
    if (files.length + folders.length > 0) this.byFolder.set(folder, files);
    this.count += files.length + folders.length;
    const inner = this.count > LIMITS.listedFiles ? [] : folders.filter((name) => !isSkippedFolder(name));
    const found = await Promise.all(inner.map((name) => this.visit(`${folder}/${name}`)));
    return files.concat(...found);
  }

  /** None beyond the limit, since a match in a part of the workspace need not be the only one. */
  named(name: string): readonly string[] {
    if (this.count > LIMITS.listedFiles) return [];
    return cached(this.byName, name, () =>
      [...this.byFolder].filter(([, files]) => files.includes(name)).map(([folder]) => `${folder}/${name}`),
    );
  }

  private covers(location: string): boolean {
    return (
      isInside(folderOf(location), this.root) && !location.slice(this.root.length).split('/').some(isSkippedFolder)
    );
  }

  /** An editor announces a folder that was moved here, and not the files in it. Gives the names that have come. */
  async add(location: string): Promise<string[]> {
    const [folder, name] = [folderOf(location), fileNameOf(location)];
    if (!this.covers(location) || this.byFolder.get(folder)?.includes(name)) return [];
    // It counts as a file at once, for a question that comes while it is listed.
    this.byFolder.set(folder, [...(this.byFolder.get(folder) ?? []), name]);
    this.byName.delete(name);
    const inside = this.byFolder.has(location) ? [] : await this.visit(location);
    for (const each of inside) this.byName.delete(each);
    return [name, ...inside];
  }

  /** Gives the names that have gone. */
  remove(location: string): string[] {
    if (!this.covers(location)) return [];
    const [folder, name] = [folderOf(location), fileNameOf(location)];
    const inside = [...this.byFolder].filter(([each]) => isInside(each, location));
    for (const [each] of inside) this.byFolder.delete(each);
    this.byFolder.set(folder, this.byFolder.get(folder)?.filter((each) => each !== name) ?? []);
    const gone = inside.flatMap(([, files]) => files);
    this.count -= gone.length;
    for (const each of [name, ...gone]) this.byName.delete(each);
    return [name, ...gone];
  }
}
