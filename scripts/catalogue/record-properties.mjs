// Records what java.util.Properties makes of seeded random files, for the tests of the properties reader.
// Usage: node scripts/catalogue/record-properties.mjs [number of files]
import fc from 'fast-check';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runJava } from './java.mjs';

const WORDS = ['spark.a', 'k', '4g', 'é', '😀', '"', '${x}', '__proto__', 'u', '00'];
const MARKS = ['=', ':', ' ', ' ', '\t', '\f', '\n', '\n', '\r\n', '\r', '#', '!', '\u00a0', '\v'];
const ESCAPES = ['\\', '\\\\', '\\\n', '\\\r\n', '\\\n  ', '\\t', '\\n', '\\ ', '\\=', '\\u0041', '\\u00', '\\b'];
const file = fc.array(fc.constantFrom(...WORDS, ...WORDS, ...MARKS, ...ESCAPES), { maxLength: 16, size: 'max' });
const texts = fc.sample(file, { seed: 1, numRuns: Number(process.argv[2] ?? 1000) }).map((parts) => parts.join(''));

const folder = mkdtempSync(join(tmpdir(), 'sparkgate-'));
const [input, output] = [join(folder, 'in'), join(folder, 'out')];
writeFileSync(input, texts.map((text) => `${Buffer.from(text).toString('base64')}\n`).join(''));
runJava('LoadProperties', [input, output], folder);
const decode = (pair) => pair.split(':').map((part) => Buffer.from(part, 'base64').toString());
const results = readFileSync(output, 'utf8')
  .split(/\r?\n/)
  .map((line) => (line === 'refused' ? null : line.split(' ').filter(Boolean).map(decode)));
rmSync(folder, { recursive: true });
writeFileSync(
  new URL('../../__tests__/values/fixtures/java-properties.json', import.meta.url),
  `[\n${texts.map((text, index) => JSON.stringify([text, results[index]])).join(',\n')}\n]\n`,
);
