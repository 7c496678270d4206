import { auditHtml } from './html/page';
import { toJson } from './json';
import { printable, type Style } from './terminal';
import type { Audit } from './audit-data';
import { overviewOf } from './audit-overview';
import { auditText } from './audit-text';

export const AUDIT_FORMATS = ['text', 'json', 'csv', 'html'] as const;

export function renderAudit(audit: Audit, format: (typeof AUDIT_FORMATS)[number], style: Style): string {
  return { text: auditText, json: auditJson, csv: auditCsv, html: auditHtml }[format](audit, style);
}

function auditJson(audit: Audit): string {
  const { audited, notAudited, skipped, jobs, counts } = overviewOf(audit);
  const repositories = { audited: audited.length, notAudited: notAudited.length, skipped: skipped.length };
  return toJson({
    ...audit,
    summary: { repositories: audit.repositories.length, ...repositories, jobs: jobs.length, ...counts },
  });
}

const COLUMNS = ['repository', 'status', 'commit', 'severity', 'rule', 'file', 'line', 'message', 'jobs'];

/** One row for each finding. A repository with none gets a row too, so that none is missing from the table. */
function auditCsv({ repositories }: Audit): string {
  const rows = repositories.flatMap(({ name, status, commit = '', reason = '', findings }) =>
    findings.length === 0
      ? [[name, status, commit, '', '', '', '', reason, '']]
      : findings.map(({ severity, rule, file, line, message, jobs }) => [
          name,
          status,
          commit,
          severity,
          rule,
          file,
          String(line),
          message,
          jobs.join('; '),
        ]),
  );
  return [COLUMNS, ...rows].map((row) => `${row.map(csvCell).join(',')}\r\n`).join('');
}

/** A spreadsheet runs a cell that starts like a formula, and in some locales a semicolon starts a cell. */
function csvCell(text: string): string {
  const inert = printable(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
