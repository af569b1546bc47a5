// Tells when a debugged program stops, goes on and ends. The editor's own events leave out some of these.

import * as vscode from 'vscode';
import { type Turn, TurnTracker } from './turns';

export class DebugSessions {
  private readonly open = new Map<string, vscode.DebugSession>();
  private readonly turns = new vscode.EventEmitter<{ id: string; turn: Turn }>();

  constructor(context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.turns,
      vscode.debug.registerDebugAdapterTrackerFactory('*', {
        createDebugAdapterTracker: (session) => this.track(session),
      }),
      vscode.debug.onDidTerminateDebugSession(({ id }) => {
        this.open.delete(id);
        this.turns.fire({ id, turn: { state: 'ended' } });
      }),
    );
  }

  withId(id: string | undefined): vscode.DebugSession | undefined {
    return this.open.get(id ?? '') ?? vscode.debug.activeDebugSession;
  }

  onTurn(session: vscode.DebugSession, listener: (turn: Turn) => void): vscode.Disposable {
    return this.turns.event(({ id, turn }) => id === session.id && listener(turn));
  }

  private track(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    const { id } = session;
    this.open.set(id, session);
    const tracker = new TurnTracker();
    const announce = (turn: Turn | undefined): void => turn && this.turns.fire({ id, turn });
    return {
      onWillReceiveMessage: (message: unknown) => announce(tracker.fromEditor(message)),
      onDidSendMessage: (message: unknown) => announce(tracker.fromAdapter(message)),
    };
  }
}
