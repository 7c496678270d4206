import { spawnSync } from 'node:child_process';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { git } from '../support/git';
import { openPullRequest, TOKEN } from '../support/runner';
import { BAD_MEMORY, manifest } from '../support/samples';

/** A private repository over git's HTTP protocol, on loopback. */
async function servePrivately(origin: string) {
  const logins: (string | undefined)[] = [];
  const server = createServer(async (request, response) => {
    const input = await buffer(request);
    logins.push(request.headers.authorization);
    if (request.headers.authorization !== `basic ${btoa(`x-access-token:${TOKEN}`)}`)
      return response.writeHead(401).end();
    const isGreeting = request.method === 'GET';
    const args = ['upload-pack', '--stateless-rpc', ...(isGreeting ? ['--advertise-refs'] : []), origin];
    const { stdout } = spawnSync('git', args, { input, env: { PATH: process.env.PATH, GIT_PROTOCOL: 'version=2' } });
    response.setHeader('content-type', `application/x-git-upload-pack-${isGreeting ? 'advertisement' : 'result'}`);
    response.end(stdout);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  return { server, logins, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

test("a checkout that kept no credentials gets its base with the token, which goes only to the workflow's server", async () => {
  const pull = await openPullRequest({
    base: { 'old.spark.yaml': manifest('old', BAD_MEMORY) },
    head: { 'README.md': 'x' },
  });
  const { server, logins, url } = await servePrivately(pull.origin);
  try {
    const workspace = pull.checkout();
    git(workspace, 'remote', 'set-url', 'origin', `${url}/acme/data`);
    const elsewhere = await pull.run({}, workspace);
    expect([elsewhere.status, logins.filter(Boolean)]).toEqual([1, []]);
    const run = await pull.run({ env: { GITHUB_SERVER_URL: url } }, workspace);
    expect([run.status, run.report.base.commit]).toEqual([0, pull.state.base]);
  } finally {
    server.close().closeAllConnections();
  }
});
