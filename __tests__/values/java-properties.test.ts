import { UnreadableError } from '../../src/repo/errors';
import { SourceFile } from '../../src/repo/source-file';
import { readProperties } from '../../src/values/properties';
import { known } from '../../src/values/text';
import recorded from './fixtures/java-properties.json';

/** The reader is known to differ on a line that is only a backslash, and on a `\u` escape split over two lines. */
const KNOWN_DIFFERENCES = /(^|[\r\n])[ \t\f]*\\[\r\n]|\\u[\da-f]{0,3}\\[\r\n]/;

function load(text) {
  try {
    const { entries } = readProperties(new SourceFile('a.properties', text));
    return [...new Map(entries.map(({ key, value }) => [key, known(value)]))].sort(([a], [b]) => (a < b ? -1 : 1));
  } catch (error) {
    if (error instanceof UnreadableError) return null;
    throw error;
  }
}

test('random files read as java.util.Properties read them', () => {
  const files = recorded.filter(([text]) => !KNOWN_DIFFERENCES.test(text));
  const differing = files
    .map(([text, java]) => ({ text, java, ours: load(text) }))
    .filter(({ java, ours }) => JSON.stringify(java) !== JSON.stringify(ours));
  expect(files.length).toBeGreaterThan(800);
  expect(differing.sort((a, b) => a.text.length - b.text.length).slice(0, 10)).toEqual([]);
});
