import * as vscode from 'vscode';
import { markDone } from '../walkthrough';
import { type Send, showPage } from './page';
import { InspectorStateSchema, restore } from './state';

const VIEW_TYPE = 'normlens.inspector';

/** There is one inspector, which each new value replaces. */
export class InspectorPanel {
  private open: { panel: vscode.WebviewPanel; send: Send; isReady: boolean } | undefined;
  /** Held until the page is ready for it, and sent once: a page that reloads has the user's own edits to restore. */
  private pending: unknown;

  constructor(private readonly context: vscode.ExtensionContext) {
    const deserializeWebviewPanel = (panel: vscode.WebviewPanel): Promise<void> => Promise.resolve(this.attach(panel));
    context.subscriptions.push(vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, { deserializeWebviewPanel }));
  }

  /** With no inspection, it shows what it showed last. */
  show(inspection: unknown): void {
    markDone('inspect');
    this.pending = inspection;
    if (!this.open)
      return this.attach(
        vscode.window.createWebviewPanel(VIEW_TYPE, 'Inspect Value', vscode.ViewColumn.Beside, {
          retainContextWhenHidden: true,
        }),
      );
    this.open.panel.reveal();
    if (this.open.isReady) this.sendPending(this.open.send);
  }

  private sendPending(send: Send): void {
    if (this.pending) send({ type: 'inspect', state: restore(InspectorStateSchema, this.pending) });
    this.pending = undefined;
  }

  private attach(panel: vscode.WebviewPanel): void {
    const send = showPage(panel, this.context.extensionUri, 'inspector', (message) => {
      if (message.type !== 'ready') return;
      open.isReady = true;
      this.sendPending(send);
    });
    const open = { panel, send, isReady: false };
    this.open = open;
    panel.onDidDispose(() => {
      if (this.open?.panel === panel) this.open = undefined;
    });
  }
}
