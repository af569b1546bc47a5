const LONGEST_CODE = 60;

/** The user's text as a code span on one line. Inside it nothing is a link, a command or HTML. */
export function code(text: string): string {
  const line = text
    .slice(0, 4 * LONGEST_CODE)
    .replace(/\s+/g, ' ')
    .replaceAll('`', "'")
    .trim();
  const short = line.length > LONGEST_CODE ? `${[...line].slice(0, LONGEST_CODE).join('')}…` : line;
  return `\`${short || ' '}\``;
}

/** Prose that may hold a name from the user's file. */
export function escape(text: string): string {
  return text.replace(/[\\`*_[\]<>|$&~]/g, '\\$&');
}

export function bold(text: string): string {
  return `**${text}**`;
}

/** A heading that starts with `>` aligns its column to the right. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  // A pipe ends its cell even inside a code span (GitHub Flavored Markdown §4.10), and backslashes before it may undo an escape.
  const safe = (cell: string): string => cell.replace(/\\*\|/g, '\\|');
  const line = (cells: readonly string[]): string => `| ${cells.map(safe).join(' | ')} |`;
  const rule = `|${headings.map((heading) => (heading.startsWith('>') ? '--:' : ':--')).join('|')}|`;
  return [line(headings.map((heading) => heading.replace(/^>/, ''))), rule, ...rows.map(line)].join('\n');
}

/**
 * VS Code sets table cells edge to edge, so that `0.25 +1e-3` reads as a sum, and wraps a number at its minus.
 * Other editors would show these entities as they are.
 */
export function withColumnGaps(markdown: string): string {
  const unbroken = (cell: string): string =>
    cell.includes(',') ? cell : cell.replace(/ = |(?<=\*\*) /g, (gap) => gap.replaceAll(' ', '&nbsp;'));
  return markdown.replace(/^\| .*/gm, (row) =>
    row
      .split(' | ')
      .map(unbroken)
      .join('&nbsp;&nbsp; | ')
      .replace(/(?<=\de-)/g, '&#8288;'),
  );
}

export function codeBlock(lines: readonly string[]): string {
  return ['```text', ...lines, '```'].join('\n');
}

export type Part = string | false | undefined;

export function paragraphs(...parts: readonly Part[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function sentences(...parts: readonly Part[]): string {
  return parts.filter(Boolean).join(' ');
}

export function dotted(...parts: readonly Part[]): string {
  return parts.filter(Boolean).join(' · ');
}

export function lines(parts: readonly Part[]): string {
  return parts.filter(Boolean).join('  \n');
}

export function commandLink(label: string, command: string, argument: unknown): string {
  // VS Code undoes the escapes of a command's link twice, so the JSON must hold no percent sign.
  const json = JSON.stringify([argument]).replaceAll('%', '\\u0025');
  const query = encodeURIComponent(json).replace(/[()]/g, (bracket) => `%${bracket.charCodeAt(0).toString(16)}`);
  return `[${label}](command:${command}?${query})`;
}
