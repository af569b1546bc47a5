import { type Disposable } from 'vscode';
import { checkBufferSize } from '@shared/buffers/dumps/dump';
import { InputError } from '@shared/input-error';
import { type Description, type MemoryStatus } from '../viewer/messages';
import { type Source, type Transfer } from '../viewer/sources/source';
import { type Debuggee } from './debuggee';
import { readRange } from './read-memory';
import { type DebugSessions } from './sessions';
import { type Turn } from './turns';
import { type Extent } from './variable';

const PIECE_BYTES = 256 * 1024;

export interface Watch {
  readonly debuggee: Debuggee;
  readonly label: string;
  /** Without one, the same memory is read at each stop. */
  readonly expression: string | undefined;
  /** The function in which it was chosen. */
  readonly frameName: string | undefined;
  readonly extent: Extent;
  /** The user's, for what has no length of its own. */
  readonly count: number;
}

export class MemorySource implements Source {
  readonly kind = 'memory';
  private turn: Turn = { state: 'stopped', threadId: undefined };
  private stop = 0;
  private extent: Extent;
  /** Settles once this stop's extent is known, with what went wrong. */
  private located: Promise<string | undefined> | undefined = Promise.resolve(undefined);
  private readonly subscription: Disposable;

  constructor(
    private readonly watch: Watch,
    sessions: DebugSessions,
    onChange: () => void,
  ) {
    this.extent = watch.extent;
    this.subscription = sessions.onTurn(watch.debuggee.session, (turn) => {
      this.turn = turn;
      this.located = undefined;
      if (turn.state === 'stopped') this.stop++;
      onChange();
    });
  }

  async describe(): Promise<Description> {
    const { turn, stop } = this;
    const problem = turn.state === 'stopped' ? await (this.located ??= this.locate(turn.threadId)) : undefined;
    const memory: MemoryStatus = { label: this.watch.label, state: turn.state, stop, problem };
    return { memory };
  }

  open(): Promise<Transfer> {
    const { turn, extent, watch } = this;
    const total = extent.stride * (extent.count ?? watch.count);
    checkBufferSize(total, watch.label);
    const pieceAt: Transfer['pieceAt'] = async (offset) => {
      const ask = (start: number, count: number): ReturnType<Debuggee['readMemory']> => {
        if (this.turn !== turn || turn.state !== 'stopped')
          throw new InputError('the program went on while it was being read');
        return watch.debuggee.readMemory(extent.reference, start, count);
      };
      return readRange(ask, { offset, length: Math.min(PIECE_BYTES, total - offset) });
    };
    return Promise.resolve({ total, details: {}, pieceAt });
  }

  dispose(): void {
    this.subscription.dispose();
  }

  /** After a step into another function, the expression still means the caller's variable. */
  private async locate(threadId: number | undefined): Promise<string | undefined> {
    const { debuggee, expression, frameName } = this.watch;
    if (expression === undefined) return undefined;
    try {
      const frames = threadId === undefined ? [] : await debuggee.framesOf(threadId);
      const frame = frames.find(({ name }) => name === frameName) ?? frames[0];
      this.extent = await debuggee.extentOf(await debuggee.evaluate(expression, frame?.id));
      return undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.message;
    }
  }
}
