import * as vscode from 'vscode';
import { contentsOf, openAsset } from '@shared/assets';
import { type Part } from '@shared/assets/asset';
import { identify } from '@shared/assets/identify';
import { type StartThread, Unpacker } from '@shared/assets/unpack/unpacker';
import { InputError } from '@shared/input-error';
import { type Description, type PayloadDetails } from '../messages';
import { locateBeside, readWhole } from './beside';
import { type Source, type Transfer } from './source';

/** A program writes a file in several steps. */
const SETTLE_MILLISECONDS = 200;

const PIECE_BYTES = 8 * 1024 * 1024;

function transferOf(bytes: Uint8Array, details: PayloadDetails): Transfer {
  // A copy in a plain Uint8Array: VS Code sends a view's whole buffer, and a Node Buffer as JSON.
  const copyAt = (offset: number): Uint8Array => new Uint8Array(bytes.subarray(offset, offset + PIECE_BYTES));
  return { total: bytes.length, details, pieceAt: (offset) => Promise.resolve({ bytes: copyAt(offset), gaps: [] }) };
}

export class FileSource implements Source {
  readonly kind = 'file';
  /** A plain file's bytes are let go once they are read. */
  private unread: Uint8Array | undefined;
  private parts: readonly Part[] = [];
  private readonly unpacker: Unpacker;
  private readonly watched = new Set<string>();
  private readonly watchers = new Map<string, vscode.Disposable>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly file: vscode.Uri,
    startThread: StartThread,
    private readonly onChange: () => void,
  ) {
    this.unpacker = new Unpacker(startThread);
    this.watch(file);
  }

  async describe(): Promise<Description> {
    const bytes = (this.unread = await readWhole(this.file));
    const container = identify(bytes);
    if (!container) return { fileName: this.file.path };
    try {
      this.parts = await openAsset(container, bytes, {
        readBeside: async (path) => readWhole(this.watch(await locateBeside(this.file, path))),
        unpack: (job) => this.unpacker.unpack(job),
      });
      return { container, parts: this.parts.map(({ info }) => info) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { container, problem: error.message };
    }
  }

  async open(index: number | undefined): Promise<Transfer> {
    if (index === undefined) {
      const bytes = this.unread ?? (await readWhole(this.file));
      this.unread = undefined;
      return transferOf(bytes, {});
    }
    const part = this.parts[index];
    if (!part) throw new InputError('the file has changed');
    const { bytes, ...details } = await contentsOf(part);
    return transferOf(bytes, details);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.unpacker.dispose();
    for (const watcher of this.watchers.values()) watcher.dispose();
  }

  /** A name may hold a pattern's special characters, so its whole folder is watched. The disk may ignore its case. */
  private watch(file: vscode.Uri): vscode.Uri {
    const folder = vscode.Uri.joinPath(file, '..');
    this.watched.add(file.toString().toLowerCase());
    if (this.watchers.has(folder.toString())) return file;
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
    const notice = (changed: vscode.Uri): void => {
      if (!this.watched.has(changed.toString().toLowerCase())) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(this.onChange, SETTLE_MILLISECONDS);
    };
    watcher.onDidChange(notice);
    watcher.onDidCreate(notice);
    watcher.onDidDelete(notice);
    this.watchers.set(folder.toString(), watcher);
    return file;
  }
}
