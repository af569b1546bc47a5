import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { RULE_PLACEHOLDER } from '@shared/protocol';
import { type Diagnosis } from '../features/diagnostics';
import { type SourceDocument } from '../syntax/source-document';

const SEVERITIES: Readonly<Record<Diagnosis['severity'], DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toDiagnostic(
  document: SourceDocument,
  { rule, severity, span, message }: Diagnosis,
  helpUri?: string,
): Diagnostic {
  const diagnostic = {
    range: document.rangeOf(span),
    severity: SEVERITIES[severity],
    code: rule,
    source: 'NormLens',
    message,
  };
  if (!helpUri) return diagnostic;
  const href = helpUri.includes(RULE_PLACEHOLDER) ? helpUri.replace(RULE_PLACEHOLDER, rule) : `${helpUri}#${rule}`;
  return { ...diagnostic, codeDescription: { href } };
}
