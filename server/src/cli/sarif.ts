// Static Analysis Results Interchange Format 2.1.0.

import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { keysOf } from '@shared/collections';
import { type TextRange } from '@shared/protocol';
import { DEFAULT_SEVERITIES, type RuleName } from '@shared/settings';
import { type Report } from './check-file';
import { type Manifest, readInstalled, readManifest } from './installed';
import { portablePath } from './sources';

const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' } as const;
const ROOT_ID = '%SRCROOT%';
const RULE_NAMES = keysOf(DEFAULT_SEVERITIES);

/** §3.11.5 and §3.11.6: braces would be placeholders, and brackets links. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^\]]*)\]\(/g, '\\[$1\\](') };
}

/** The manual's section on a rule. Its links lead to pages that a viewer of the log does not have. */
function helpOf(manual: string, rule: RuleName): string {
  const section = manual.split(/^## /m).find((part) => part.startsWith(`${rule}\n`)) ?? '';
  return section
    .slice(rule.length)
    .replace(/\[([^\]]+)\]\([\w#.-]+\)/g, '$1')
    .trim();
}

/** A section opens with its severity, and then says what the rule finds. */
function summaryOf(section: string): string {
  return section.split('\n\n')[0]?.replace(/^\w+\. /, '') ?? '';
}

function rulesOf({ contributes }: Manifest): object[] {
  const manual = readInstalled('docs', 'diagnostics.md').replaceAll('\r\n', '\n');
  return RULE_NAMES.map((id) => {
    const setting = contributes.configuration
      .map(({ properties }) => properties[`normlens.diagnostics.${id}`])
      .find(Boolean);
    const markdown = helpOf(manual, id);
    return {
      id,
      shortDescription: { text: setting?.markdownDescription ?? id },
      fullDescription: { text: summaryOf(markdown) },
      help: { text: markdown.replace(/^```\w*\n?/gm, ''), markdown },
      defaultConfiguration: { level: LEVELS[DEFAULT_SEVERITIES[id]] },
    };
  });
}

function artifactOf(file: string): object {
  const path = portablePath(file);
  if (path.startsWith('../') || isAbsolute(path)) return { uri: pathToFileURL(file).href };
  return { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT_ID };
}

function regionOf({ start, end }: TextRange): object {
  return {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

function resultOf({ file, rule, severity, message, range, fixes }: Report): object {
  const artifactLocation = artifactOf(file);
  const fixOf = ({ title, edits }: Report['fixes'][number]): object => {
    const replacements = edits.map((edit) => ({
      deletedRegion: regionOf(edit.range),
      insertedContent: { text: edit.text },
    }));
    return { description: messageOf(title), artifactChanges: [{ artifactLocation, replacements }] };
  };
  return {
    ruleId: rule,
    ruleIndex: RULE_NAMES.indexOf(rule),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [{ physicalLocation: { artifactLocation, region: regionOf(range) } }],
    ...(fixes.length > 0 && { fixes: fixes.map(fixOf) }),
  };
}

/** `problems` are about the files that could not be checked. */
export function sarifOf(reports: readonly Report[], problems: readonly string[]): object {
  const manifest = readManifest();
  const toolExecutionNotifications = problems.map((problem) => ({ level: 'error', message: messageOf(problem) }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'NormLens', semanticVersion: manifest.version, rules: rulesOf(manifest) } },
        invocations: [{ executionSuccessful: problems.length === 0, toolExecutionNotifications }],
        originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL('./').href } },
        columnKind: 'utf16CodeUnits',
        results: reports.map(resultOf),
      },
    ],
  };
}
