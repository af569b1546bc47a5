// What the messages between the editor and a debug adapter say about the program's state.

import * as v from 'valibot';

export type Turn =
  { readonly state: 'stopped'; readonly threadId: number | undefined } | { readonly state: 'running' | 'ended' };

const RESUMING = ['continue', 'next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue'];
const WRITING = ['setVariable', 'setExpression', 'writeMemory'];

const Request = v.object({ seq: v.number(), command: v.string(), arguments: v.optional(v.unknown()) });
const Response = v.object({ request_seq: v.number(), command: v.string(), success: v.boolean() });
const Event = v.object({ event: v.string(), body: v.optional(v.unknown()) });
const InConsole = v.object({ context: v.literal('repl') });
const OfThread = v.object({ threadId: v.number() });

/** A write while the program stands still counts as another stop, since the bytes must be read again. */
export class TurnTracker {
  private lastStop: Turn | undefined;
  private isStopped = false;
  private readonly typedByUser = new Set<number>();

  fromEditor(message: unknown): Turn | undefined {
    if (!v.is(Request, message)) return undefined;
    if (message.command === 'evaluate' && v.is(InConsole, message.arguments)) this.typedByUser.add(message.seq);
    return RESUMING.includes(message.command) ? this.resume() : undefined;
  }

  fromAdapter(message: unknown): Turn | undefined {
    if (v.is(Event, message)) return this.afterEvent(message.event, message.body);
    if (!v.is(Response, message)) return undefined;
    const { command, success } = message;
    if (RESUMING.includes(command) && !success) return this.stop(this.lastStop);
    const mayHaveWritten = this.typedByUser.delete(message.request_seq) || (success && WRITING.includes(command));
    return mayHaveWritten && this.isStopped ? this.stop(this.lastStop) : undefined;
  }

  private afterEvent(event: string, body: unknown): Turn | undefined {
    if (event === 'continued') return this.resume();
    if (event === 'stopped')
      return this.stop({ state: 'stopped', threadId: v.is(OfThread, body) ? body.threadId : undefined });
    return event === 'memory' && this.isStopped ? this.stop(this.lastStop) : undefined;
  }

  private resume(): Turn {
    this.isStopped = false;
    return { state: 'running' };
  }

  private stop(turn: Turn | undefined): Turn | undefined {
    this.isStopped = turn !== undefined;
    this.lastStop = turn;
    return turn && { ...turn };
  }
}
