import * as vscode from 'vscode';

export type Step = 'hover' | 'bug' | 'convert' | 'inspect' | 'buffer' | 'asset' | 'debugger';

/** A quick fix runs this once it has been applied. */
export const FIXED_COMMAND = 'normlens.noteFix';

const done = new Set<Step>();

/** The walkthrough ticks a step when it sees its context key become true, but never for a key that was true before it first opened. */
async function announce(step: Step): Promise<void> {
  for (const isDone of [true, false])
    await vscode.commands.executeCommand('setContext', `normlens.done.${step}`, isDone);
}

export function markDone(step: Step): void {
  done.add(step);
  void announce(step);
}

export async function announceDoneSteps(): Promise<void> {
  await Promise.all([...done].map(announce));
}
