import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { type UnpackAnswer, type UnpackJob } from './job';

/** The part of a worker that we use, on any platform. */
export interface Thread {
  postMessage(job: UnpackJob): void;
  terminate(): unknown;
}

export type StartThread = (onAnswer: (answer: UnpackAnswer) => void, onFailure: (error: Error) => void) => Thread;

function secondsFor({ bytes, size }: UnpackJob): number {
  return Math.round(LIMITS.unpackSeconds + (bytes.length + size) / LIMITS.unpackBytesPerSecond);
}

/** Gives jobs to one worker in turn, and replaces a worker that overruns its time. */
export class Unpacker {
  private thread: Thread | undefined;
  private closed: Error | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private settle: (outcome: UnpackAnswer | Error) => void = () => undefined;

  constructor(private readonly start: StartThread) {}

  unpack(job: UnpackJob): Promise<Uint8Array> {
    const result = this.queue.then(() => this.run(job));
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** The jobs that still wait are refused, since nothing would stop their worker. */
  dispose(): void {
    this.closed = new Error('the file was closed');
    this.stop(this.closed);
  }

  private stop(cause: Error): void {
    this.thread?.terminate();
    this.thread = undefined;
    this.settle(cause);
  }

  private async run(job: UnpackJob): Promise<Uint8Array> {
    if (this.closed) throw this.closed;
    const seconds = secondsFor(job);
    const overrun = (): void =>
      this.stop(new InputError(`unpacking it was stopped after ${seconds} seconds; it is probably corrupt`));
    const timer = setTimeout(overrun, 1000 * seconds);
    const outcome = await new Promise<UnpackAnswer | Error>((resolve) => {
      this.settle = resolve;
      this.thread ??= this.start(
        (answer) => this.settle(answer),
        (error) => this.stop(error),
      );
      // A copy, since a view would take its whole file along.
      this.thread.postMessage({ ...job, bytes: new Uint8Array(job.bytes) });
    }).finally(() => clearTimeout(timer));
    if (outcome instanceof Error) throw outcome;
    if ('problem' in outcome) throw new InputError(outcome.problem);
    return outcome.bytes;
  }
}
