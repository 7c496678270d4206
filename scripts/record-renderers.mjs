// Records what the real `helm` and `kustomize` on PATH make of the cases in __tests__/kubernetes/fixtures.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { load, loadAll } from 'js-yaml';
import { helmCases, kustomizeCases } from '../__tests__/kubernetes/renderer-cases.js';

function record(file, cases, render) {
  const lines = cases.map(({ name, files }) => {
    const cwd = mkdtempSync(join(tmpdir(), 'sparkgate-'));
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), content);
    }
    const result = render((program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' }));
    rmSync(cwd, { recursive: true });
    return `${JSON.stringify([name, result])}\n`;
  });
  writeFileSync(new URL(`../__tests__/kubernetes/fixtures/${file}`, import.meta.url), lines.join(''));
}

record('kustomize-recorded.jsonl', kustomizeCases(), (run) => loadAll(run('kustomize', 'build', 'overlay')));
record('helm-recorded.jsonl', helmCases(), (run) => load(run('helm', 'template', '.')).out);
