import { type Connection } from 'vscode-languageserver';
import { withoutLinks } from '@shared/input-error';
import { dialectOf } from '@shared/languages/dialects';
import { isRecord, readSettings, type Settings } from '@shared/settings';
import { type SegmentedText } from '../syntax/segmented-text';

/** Settings come from `workspace/configuration` where the editor has it, else from what the editor last sent. */
export class Configuration {
  canPull = false;
  private pushed: unknown;
  private readonly reported = new Set<string>();

  constructor(private readonly connection: Connection) {}

  push(settings: unknown): void {
    const section = isRecord(settings) ? (settings.normlens ?? settings) : undefined;
    this.pushed = section ?? this.pushed;
  }

  async settingsFor({ uri, languageId }: SegmentedText): Promise<Settings> {
    const pulled: unknown = this.canPull
      ? await this.connection.workspace.getConfiguration({ scopeUri: uri, section: 'normlens' }).catch(() => undefined)
      : undefined;
    const section = isRecord(pulled) && Object.keys(pulled).length > 0 ? pulled : this.pushed;
    const { settings, problems } = readSettings(section, [languageId, dialectOf(languageId, uri)?.id ?? languageId]);
    this.report(problems);
    return settings;
  }

  private report(problems: readonly string[]): void {
    const fresh = problems.filter((problem) => !this.reported.has(problem));
    for (const problem of fresh) this.reported.add(problem);
    if (fresh.length > 0) this.warn(fresh.join(' '));
  }

  warn(message: string): void {
    // A notification, where `showWarningMessage` would be a request that some editors block on.
    void this.connection.sendNotification('window/showMessage', {
      type: 2,
      message: `NormLens: ${withoutLinks(message)}`,
    });
  }
}
