import { GitHubClient, route } from '../../src/github/client';
import { fakeClock, fakeGitHub, type Reply } from '../support/fake-github';

async function failing(reply: Reply, times: number) {
  const [api, clock] = [await fakeGitHub(), fakeClock()];
  api.on('{method} /thing', () => ({ body: { ok: true } }));
  api.fail('{method} /thing', reply, times);
  return { api, clock, client: new GitHubClient({ apiUrl: api.url, clock, token: 't' }) };
}

const inHalfAMinute = String(fakeClock().now() / 1000 + 30);

test.each([
  ['retry-after', { status: 429, headers: { 'retry-after': '7' } }, 7000],
  [
    'the reset time',
    { status: 403, headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': inHalfAMinute } },
    31_000,
  ],
  [
    'a minute for a secondary limit',
    { status: 403, body: { message: 'You have exceeded a secondary rate limit' } },
    60_000,
  ],
  ['briefly after a 5xx', { status: 502 }, 250],
  ['briefly after a dropped connection', { drop: true }, 250],
  ['briefly after a reply that is not JSON', { body: '<html>' }, 250],
])('waits %s, then succeeds', async (_, reply, wait) => {
  const { client, clock } = await failing(reply, 1);
  expect([await client.get('/thing'), clock.sleeps]).toEqual([{ ok: true }, [wait]]);
});

test.each([
  [{ status: 403, body: { message: 'No' } }, 1, 'GitHub answered 403 (No)'],
  [{ status: 500 }, 3, 'GitHub answered 500'],
  [{ status: 429, headers: { 'retry-after': '1' } }, 6, 'GitHub answered 429'],
  [{ status: 429, headers: { 'retry-after': '600' } }, 1, 'GitHub answered 429'],
])('gives up on %j after %i requests', async (reply, requests, message) => {
  const { client, api } = await failing(reply, Infinity);
  await expect(client.get('/thing')).rejects.toThrow(message);
  expect(api.requests).toHaveLength(requests);
});

test('a write is repeated after a 5xx only if that is harmless', async () => {
  const { client } = await failing({ status: 502 }, 2);
  await expect(client.send('POST', '/thing', {})).rejects.toMatchObject({ status: 502 });
  expect(await client.send('PATCH', '/thing', {}, true)).toEqual({ ok: true });
});

test("follows pages on its own server, whatever address a page's link names", async () => {
  const [api, other] = [await fakeGitHub({ enterprise: true }), await fakeGitHub()];
  const items = Array.from({ length: 250 }, (_, index) => index);
  api.on('GET /items', (request) => {
    const { body, headers } = api.page(request, items);
    return { body, headers: headers?.link ? { link: headers.link.replace(api.url, other.url) } : {} };
  });
  expect(await new GitHubClient({ apiUrl: api.url }).list('/items')).toEqual(items);
  expect([api.requests.length, other.requests.length]).toEqual([3, 0]);
});

test('a value in a route stays one segment', () => {
  expect(route`/repos/${'a/b'}/${'c?d'}`).toBe('/repos/a%2Fb/c%3Fd');
});
