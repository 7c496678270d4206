import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { outputs } from './observe';

const fixture = (name) => readFileSync(join(__dirname, 'fixtures', name), 'utf8');
const recorded = (name) => fixture(`${name}.txt`).split('\n').slice(0, -1);

test('the language gives what real Python gave', async () => {
  expect(await outputs(fixture('language.py'))).toEqual(recorded('language'));
});
