import { join } from 'node:path';
import { directoryRepo } from '../../src/repo/directory';
import recorded from './fixtures/programs.json';
import { printedBy } from './printed';

const repo = directoryRepo(join(__dirname, 'fixtures/programs'));

test.each(recorded)('%s prints what it prints on the JVM', async (mainClass, file, lines) => {
  expect(await printedBy(repo, { mainClass, file })).toEqual(lines);
});
