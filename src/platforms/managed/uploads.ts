import type { Request } from '../../eval/evidence';
import { locate } from '../../eval/file-view';
import { handleOf } from '../../eval/handle';
import type { Repo } from '../../repo/repo';
import { flat, HOLE } from '../../values/text';
import { get } from '../../values/tree';
import type { Launch } from '../launch';

/** The Terraform resources that copy a file's `source` to where jobs read it, and the attribute that says where. */
export const UPLOADS = new Map([
  ['aws_s3_object', 'key'],
  ['aws_s3_bucket_object', 'key'],
  ['google_storage_bucket_object', 'name'],
  ['databricks_notebook', 'path'],
  ['databricks_workspace_file', 'path'],
  ['databricks_dbfs_file', 'path'],
]);

/** Links a launch to the file that is uploaded to its entry point's address. */
export function withUploadedFile(launch: Launch, uploads: readonly Request[], repo: Repo): Launch {
  const resource = launch.application?.resource;
  if (!resource || !launch.application) return launch;
  const files = uploads.flatMap(({ api, body, handle, target, chain }) => {
    if (target !== launch.target) return [];
    const [place, source] = [get(body, UPLOADS.get(api)!), get(body, 'source')];
    const ending = place && flat(place).replace(/^\/+/, '');
    const isThere =
      handle === handleOf(resource) ||
      (ending && !ending.endsWith(HOLE) && `/${flat(resource)}`.endsWith(`/${ending}`));
    const file = isThere && source && locate(repo, { near: chain[0]!.file }, source);
    return file && /\.(py|scala|ipynb|sql)$/.test(file) && repo.has(file) ? [file] : [];
  });
  return new Set(files).size === 1 ? { ...launch, application: { ...launch.application, file: files[0] } } : launch;
}
