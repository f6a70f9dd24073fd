import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { deflateSync } from 'node:zlib';
import { explain } from '../../codemods/catalogue/index.ts';
import type { CompareResult } from '../../compare/compare.ts';
import type { BrandResult } from '../../migrate/branding/result.ts';
import type { FixResult, MigrateResult } from '../../migrate/result.ts';
import { REPORT_MARK } from '../../project/git.ts';
import { packageFile } from '../../project/own-package.ts';
import type { PageData, Report } from './model.ts';
import { brandReport } from './of-brand.ts';
import { comparisonReport } from './of-comparison.ts';
import { migrationReport } from './of-migration.ts';

export type Reportable = MigrateResult | FixResult | BrandResult | CompareResult;

const BUNDLED_PACKAGES = ['diff', 'prismjs'];

const textOf = (file: string, name?: string): string => fs.readFileSync(packageFile(file, name), 'utf8');

function reportOf(result: Reportable): Report {
  if ('pairs' in result) return comparisonReport(result);
  return result.command === 'brand' ? brandReport(result) : migrationReport(result);
}

function pageData(report: Report): PageData {
  const used = new Set(
    report.files.flatMap(({ rules, notes }) => [...rules.map(({ rule }) => rule), ...notes.map(({ code }) => code)]),
  );
  const entries = [...used].flatMap((code) => {
    const entry = code && explain(code);
    return entry ? [[code, entry] as const] : [];
  });
  return {
    ...report,
    lists: report.lists.filter(({ items }) => items.length > 0),
    files: report.files.map((file) => ({ ...file, texts: deflateSync(JSON.stringify(file.texts)).toString('base64') })),
    catalogue: Object.fromEntries(entries),
  };
}

const allowed = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;

/**
 * One page that needs no other file. The user's text enters it only as JSON without a `<`, and leaves that only as text
 * nodes.
 */
export function renderReport(result: Reportable): string {
  const [script, style] = ['main.js', 'style.css'].map((file) => textOf(`dist/report/html/bundle/${file}`));
  const policy = [
    "default-src 'none'",
    `script-src ${allowed(script)}`,
    `style-src ${allowed(style)}`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
  const data = JSON.stringify(pageData(reportOf(result))).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${REPORT_MARK}
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>flowshift report</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="data">${data}</script>
<script>${script}</script>
${BUNDLED_PACKAGES.map((name) => `<!-- The script includes ${name}:\n\n${textOf('LICENSE', name)}-->`).join('\n')}
</body>
</html>
`;
}
