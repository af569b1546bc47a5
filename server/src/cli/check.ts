import { stat } from 'node:fs/promises';
import { delimiter, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { keysOf } from '@shared/collections';
import { InputError, quote } from '@shared/input-error';
import { printCount } from '@shared/numbers/print';
import { DEFAULT_SETTINGS, DEFAULT_SEVERITIES, type Settings, SEVERITIES } from '@shared/settings';
import { loadBundledGrammar } from '../bundled-files';
import { DISK_READER } from '../disk-reader';
import { Workspace } from '../workspace/workspace';
import { checkFile, type Report } from './check-file';
import { BUG_EXIT_CODE, cannotRead, type Command, reportBug, warn, write } from './command';
import { Progress } from './progress';
import { sarifOf } from './sarif';
import { type OnError, SourceFinder } from './sources';

/** Other files are read under the folders that were given, and under those of the files that were given. */
async function workspaceOver(paths: readonly string[]): Promise<Workspace> {
  const folderOf = async (path: string): Promise<string> =>
    (await stat(path).catch(() => undefined))?.isDirectory() ? path : dirname(path);
  const workspace = new Workspace(DISK_READER, loadBundledGrammar);
  workspace.changes = 'none';
  const folders = await Promise.all(paths.map(folderOf));
  workspace.setFolders([...new Set(folders.map((folder) => pathToFileURL(folder).href))]);
  return workspace;
}

function withSeverity(settings: Settings, text: string): Settings {
  const [name = '', ...rest] = text.split('=');
  const rules = keysOf(DEFAULT_SEVERITIES);
  const [rule, severity] = [rules.find((each) => each === name), SEVERITIES.find((each) => each === rest.join('='))];
  if (!rule) throw new InputError(`unknown rule ${quote(name)}; the rules are ${rules.join(', ')}`);
  if (!severity) throw new InputError(`--rule ${quote(text)} needs a severity after "=": ${SEVERITIES.join(', ')}`);
  return { ...settings, [`diagnostics.${rule}`]: severity };
}

interface Outcome {
  readonly reports: Report[];
  readonly unreadable: string[];
  readonly failed: string[];
  /** One line for each of those. */
  readonly problems: string[];
}

function errorRecorder({ unreadable, failed, problems }: Outcome, progress: Progress): OnError {
  return (path, error) => {
    progress.clear();
    const isBug = !(error instanceof InputError);
    const problem = isBug ? `internal error while checking ${path}` : cannotRead(path, error).message;
    (isBug ? failed : unreadable).push(path);
    problems.push(problem);
    if (isBug) reportBug(`checking ${path}`, error);
    else warn(problem);
  };
}

function placeOf({ file, range: { start } }: Report): { file: string; line: number; column: number } {
  return { file, line: start.line + 1, column: start.character + 1 };
}

function textOf({ reports, problems }: Outcome, checked: number): string {
  const lines = reports.map(
    (report) => `${Object.values(placeOf(report)).join(':')}: ${report.severity}: ${report.message} [${report.rule}]\n`,
  );
  if (problems.length > 0 && reports.length === 0) return '';
  const count =
    checked > 0
      ? `${printCount(reports.length, 'finding')} in ${printCount(checked, 'file')}`
      : 'Found nothing to check';
  return `${lines.join('')}${count}\n`;
}

function jsonOf({ reports, unreadable, failed }: Outcome, checked: number, { skipped }: SourceFinder): object {
  const diagnostics = reports.map((report) => ({
    ...placeOf(report),
    rule: report.rule,
    severity: report.severity,
    message: report.message,
  }));
  return { diagnostics, unreadable, failed, checked, skipped: Object.fromEntries(skipped) };
}

function exitCodeOf({ reports, unreadable, failed }: Outcome): number {
  if (failed.length > 0) return BUG_EXIT_CODE;
  if (reports.some(({ severity }) => severity === 'warning' || severity === 'error')) return 1;
  return unreadable.length > 0 ? 2 : 0;
}

export const checkCommand: Command = {
  usage: 'check PATH... [--include FOLDERS] [--exclude GLOB]... [--rule NAME=SEVERITY]... [--json | --sarif]',
  summary:
    'Reports quantization bugs in files and folders, leaving out node_modules and .git.\nExits with 1 on a warning or an error, else with 2 if a path could not be read.\nAn internal error exits with 3.',
  options: {
    '--include FOLDERS': `where else to look for an #include, separated by ${delimiter}`,
    '--exclude GLOB': 'files or folders not to check; with no slash, a name at any depth',
    '--rule NAME=SEVERITY': `one of ${SEVERITIES.join(', ')}`,
    '--json': 'print JSON',
    '--sarif': 'print SARIF 2.1.0',
  },

  async run({ operands, options, allOf }) {
    if (operands.length === 0) throw new InputError(`a file or folder is needed; usage: normlens ${this.usage}`);
    const [isJson, isSarif] = [options.json !== undefined, options.sarif !== undefined];
    if (isJson && isSarif) throw new InputError('give --json or --sarif, not both');
    const includePaths = allOf('include').flatMap((folders) =>
      folders.split(delimiter).map((folder) => resolve(folder)),
    );
    const settings = allOf('rule').reduce(withSeverity, { ...DEFAULT_SETTINGS, includePaths });
    const outcome: Outcome = { reports: [], unreadable: [], failed: [], problems: [] };
    const progress = new Progress();
    const onError = errorRecorder(outcome, progress);

    const finder = new SourceFinder(allOf('exclude'), onError);
    const files = new Map<string, string>();
    for (const path of operands)
      for await (const file of finder.sourcesAt(path)) if (!files.has(resolve(file))) files.set(resolve(file), file);
    const workspace = await workspaceOver([...operands, ...includePaths]);
    for (const [done, file] of [...files.values()].entries()) {
      progress.show(done, files.size, file);
      const reports = await checkFile(file, workspace, settings, isSarif).catch(
        (error: unknown) => (onError(file, error), []),
      );
      for (const report of reports) outcome.reports.push(report);
    }
    progress.clear();

    const data = isSarif ? sarifOf(outcome.reports, outcome.problems) : jsonOf(outcome, files.size, finder);
    await write(
      isJson || isSarif ? `${JSON.stringify(data)}\n` : textOf(outcome, files.size) + finder.describeSkipped(),
    );
    return exitCodeOf(outcome);
  },
};
