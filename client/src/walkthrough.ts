import * as vscode from 'vscode';

export type Step = 'hover' | 'bug' | 'convert' | 'inspect' | 'buffer' | 'asset' | 'debugger';

/** The walkthrough ticks a step when its context key is set, which is when the user has done it. */
export function completion(step: Step): vscode.Command {
  return { title: 'Tick the step', command: 'setContext', arguments: [`normlens.done.${step}`, true] };
}

export function markDone(step: Step): void {
  const { command, arguments: given = [] } = completion(step);
  void vscode.commands.executeCommand(command, ...(given as unknown[]));
}
