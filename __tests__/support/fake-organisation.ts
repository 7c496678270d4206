import { createHash } from 'node:crypto';
import { fakeGitHub } from './fake-github';

export interface FakeRepository {
  /** A value that starts with `-> ` is a symbolic link. */
  files: Record<string, string | Buffer>;
  archived?: boolean;
  /** The status of every request about it. */
  refuses?: number;
  /** Its recursive listing is cut short. */
  truncated?: boolean;
}

const sha1 = (content: string | Buffer) => createHash('sha1').update(content).digest('hex');
const isLink = (content: string | Buffer) => typeof content === 'string' && content.startsWith('-> ');
const bytesOf = (content: string | Buffer) => Buffer.from(isLink(content) ? content.slice(3) : content);

export function blobId(content: string | Buffer) {
  const bytes = bytesOf(content);
  return sha1(Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes]));
}

export function commitId({ files }: FakeRepository) {
  return sha1(JSON.stringify(files));
}

/** The organisation `acme` on loopback. Changes to `repositories` show at once. */
export async function fakeOrganisation(
  repositories: Record<string, FakeRepository>,
  { enterprise = false, graphql = true, token = undefined as string | undefined } = {},
) {
  const github = await fakeGitHub({ enterprise });
  const folders = new Map<string, string>();
  /** The id of each blob sent, by either API. */
  const downloads: string[] = [];
  const notFound = { status: 404, body: { message: 'Not Found' } };
  const blobIn = (repository: FakeRepository, sha: string) => {
    const content = Object.values(repository.files).find((each) => blobId(each) === sha);
    if (content !== undefined) downloads.push(sha);
    return content === undefined ? undefined : bytesOf(content);
  };
  const onRepository = (route: string, handler) =>
    github.on(`GET /repos/acme/{repo}/${route}`, (request) => {
      const repository = repositories[request.params.repo];
      if (!repository || (token && request.headers.authorization !== `Bearer ${token}`)) return notFound;
      return repository.refuses
        ? { status: repository.refuses, body: { message: 'Refused' } }
        : handler(repository, request);
    });

  github.on('GET /orgs/acme/repos', (request) =>
    github.page(
      request,
      Object.entries(repositories).map(([name, repository]) => ({
        full_name: `acme/${name}`,
        html_url: `${github.url}/acme/${name}`,
        default_branch: 'main',
        archived: repository.archived ?? false,
        pushed_at: commitId(repository),
      })),
    ),
  );
  onRepository('commits/{ref}', (repository, { params: { ref } }) => {
    if (Object.keys(repository.files).length === 0)
      return { status: 409, body: { message: 'Git Repository is empty.' } };
    const isKnown = ['main', 'v3', 'release/2', commitId(repository)].includes(ref);
    return isKnown
      ? { body: { sha: commitId(repository) } }
      : { status: 422, body: { message: `No commit found for SHA: ${ref}` } };
  });
  onRepository('git/trees/{sha}', (repository, { params, query }) => {
    const prefix = folders.get(params.sha) ?? '';
    const blobs = Object.entries<string | Buffer>(repository.files)
      .filter(([path]) => path.startsWith(prefix))
      .map(([path, content]) => ({
        path: path.slice(prefix.length),
        type: 'blob',
        mode: isLink(content) ? '120000' : '100644',
        sha: blobId(content),
        size: bytesOf(content).length,
      }));
    const isCut = repository.truncated && prefix.split('/').length < 3;
    if (query.has('recursive')) return { body: { truncated: Boolean(isCut), tree: isCut ? [] : blobs } };
    const names = new Set(blobs.filter(({ path }) => path.includes('/')).map(({ path }) => path.split('/')[0]));
    const trees = [...names].map((path) => ({ path, type: 'tree', mode: '040000', sha: sha1(prefix + path) }));
    for (const { path, sha } of trees) folders.set(sha, `${prefix}${path}/`);
    return { body: { truncated: false, tree: [...trees, ...blobs.filter(({ path }) => !path.includes('/'))] } };
  });
  onRepository('git/blobs/{sha}', (repository, { params }) => {
    const bytes = blobIn(repository, params.sha);
    return bytes
      ? { body: { encoding: 'base64', content: bytes.toString('base64').replace(/.{60}/g, '$&\n') } }
      : notFound;
  });
  github.on('POST /graphql', ({ body: { query } }) => {
    if (!graphql) return notFound;
    const repository = repositories[/name: "([^"]+)"/.exec(query)![1]];
    const fields = [...query.matchAll(/(\w+): object\(oid: "(\w+)"\)/g)];
    const objects = fields.map(([, alias, sha]) => [alias, { text: blobIn(repository, sha)?.toString() ?? null }]);
    return { body: { data: { repository: Object.fromEntries(objects) } } };
  });
  return { ...github, downloads };
}
