import { keyOf } from './locations';
import { Listing } from './listing';
import { type Reader } from './reader';

/** Without a watcher, listing again may take at most this share of the time. */
const LISTING_SHARE = 1 / 20;

/** The listing of each root that has been searched. */
export class Listings {
  private readonly byRoot = new Map<string, { readonly listing: Listing; readonly goodUntil: number }>();

  constructor(
    private readonly reader: Reader,
    private readonly leastMilliseconds: number,
  ) {}

  get(root: string): Listing | undefined {
    return this.byRoot.get(root)?.listing;
  }

  isOld(root: string): boolean {
    return Date.now() > (this.byRoot.get(root)?.goodUntil ?? Infinity);
  }

  /** Lists the root anew. Gives a test for whether files of a name have come or gone since the last time. */
  async read(root: string): Promise<(name: string) => boolean> {
    const [before, start] = [this.get(root), Date.now()];
    const listing = await Listing.of(root, this.reader);
    const lifetime = Math.max(this.leastMilliseconds, (Date.now() - start) / LISTING_SHARE);
    this.byRoot.set(root, { listing, goodUntil: Date.now() + lifetime });
    const placesIn = (each: Listing, name: string): string => each.named(name).map(keyOf).sort().join('\n');
    return (name) => before !== undefined && placesIn(before, name) !== placesIn(listing, name);
  }

  /** A file or a folder has been made or deleted. Gives the names of the files that came or went with it. */
  async update(location: string, exists: boolean): Promise<Set<string>> {
    const listings = [...this.byRoot.values()].map(({ listing }) => listing);
    const names = await Promise.all(
      listings.map(async (each) => (exists ? each.add(location) : each.remove(location))),
    );
    return new Set(names.flat());
  }
}
