import * as vscode from 'vscode';

export type Step = 'hover' | 'bug' | 'convert' | 'inspect' | 'buffer' | 'asset' | 'debugger';

/** A quick fix runs this once it has been applied. */
export const FIXED_COMMAND = 'normlens.noteFix';

/** The walkthrough ticks a step when it sees its context key change, and it may have been closed the last time. */
export function markDone(step: Step): void {
  for (const isDone of [false, true])
    void vscode.commands.executeCommand('setContext', `normlens.done.${step}`, isDone);
}
