import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Received {
  method: string;
  /** Without the Enterprise prefix. */
  path: string;
  params: Record<string, string>;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body;
}

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
  /** Carry the request out first, as a server does that fails while it answers. */
  afterWork?: boolean;
  /** Close the connection with no answer. */
  drop?: boolean;
}

type Handler = (request: Received) => Reply | undefined;

const servers: ReturnType<typeof createServer>[] = [];
afterAll(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

/**
 * A GitHub API on loopback, stopped when the test file ends. Routes are written as GitHub's docs write them
 * (`GET /repos/{owner}/{repo}`; `{+path}` spans slashes). The latest handler that gives a reply wins; the rest is 404.
 */
export async function fakeGitHub({ enterprise = false } = {}) {
  const prefix = enterprise ? '/api/v3' : '';
  const routes: { pattern: RegExp; handler: Handler }[] = [];
  const requests: Received[] = [];

  const answer = (request: Received, candidates = routes): Reply => {
    for (const [index, { pattern, handler }] of candidates.entries()) {
      const match = pattern.exec(`${request.method} ${request.path}`);
      if (!match) continue;
      const params = Object.entries(match.groups ?? {}).map(([name, value]) => [name, decodeURIComponent(value)]);
      const reply = handler({ ...request, params: Object.fromEntries(params) });
      if (reply?.afterWork) answer(request, candidates.slice(index + 1));
      if (reply) return reply;
    }
    return { status: 404, body: { message: 'Not Found' } };
  };

  const server = createServer(async (incoming, outgoing) => {
    const chunks: Buffer[] = [];
    for await (const chunk of incoming) chunks.push(chunk);
    const url = new URL(incoming.url!, 'http://127.0.0.1');
    const request: Received = {
      method: incoming.method!,
      path: enterprise ? enterprisePath(url.pathname) : url.pathname,
      params: {},
      query: url.searchParams,
      headers: incoming.headers,
      body: chunks.length ? JSON.parse(Buffer.concat(chunks).toString()) : undefined,
    };
    requests.push(request);
    const { status = 200, headers, body, drop } = answer(request);
    if (drop) return incoming.socket.destroy();
    outgoing.writeHead(status, { 'content-type': 'application/json', ...headers });
    outgoing.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  servers.push(server);
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const on = (route: string, handler: Handler) => void routes.unshift({ pattern: patternOf(route), handler });
  return {
    url: origin + prefix,
    graphqlUrl: `${origin}${enterprise ? '/api' : ''}/graphql`,
    requests,
    on,
    /** Answers a route with this reply a number of times, then as before. */
    fail(route: string, reply: Reply, times = Infinity) {
      on(route, () => (times-- > 0 ? reply : undefined));
    },
    /** The requests so far that match a route. */
    received: (route: string) => requests.filter(({ method, path }) => patternOf(route).test(`${method} ${path}`)),
    /** The page of `items` that a request asks for, with GitHub's `link` header. */
    page(request: Received, items: unknown[]): Reply {
      const size = Math.min(Number(request.query.get('per_page') ?? 30), 100);
      const number = Number(request.query.get('page') ?? 1);
      const next = new URLSearchParams({ ...Object.fromEntries(request.query), page: String(number + 1) });
      const link = `<${origin}${prefix}${request.path}?${next}>; rel="next"`;
      return {
        body: items.slice((number - 1) * size, number * size),
        headers: number * size < items.length ? { link } : {},
      };
    },
  };
}

export type FakeGitHub = Awaited<ReturnType<typeof fakeGitHub>>;

function enterprisePath(path: string) {
  if (path === '/api/graphql') return '/graphql';
  return path.startsWith('/api/v3/') ? path.slice('/api/v3'.length) : '/outside-the-api';
}

function patternOf(route: string) {
  const source = route.replace(/\{(\+?)(\w+)\}/g, (_, spans, name) => `(?<${name}>${spans ? '.+' : '[^/]+'})`);
  return new RegExp(`^${source}$`);
}

/** A clock whose sleeps end at once and are recorded. */
export function fakeClock(start = Date.UTC(2027, 0, 1)) {
  const sleeps: number[] = [];
  return {
    sleeps,
    now: () => start + sleeps.reduce((sum, sleep) => sum + sleep, 0),
    sleep: async (milliseconds: number) => void sleeps.push(milliseconds),
  };
}
