import type { Request } from '../../eval/evidence';
import { locate } from '../../eval/file-view';
import { handleOf } from '../../eval/handle';
import { folderOf } from '../../repo/paths';
import type { Repo } from '../../repo/repo';
import { flat, HOLE } from '../../values/text';
import { get } from '../../values/tree';
import type { Value } from '../../values/value';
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
  const fitting = uploads.filter((upload) => upload.target === launch.target && isUploadedTo(upload, resource));
  const sameCall = fitting.filter(({ chain }) => chain[0] === launch.chain[0]);
  const files = (sameCall.length > 0 ? sameCall : fitting).flatMap(({ body, chain }) => {
    const [source, near] = [get(body, 'source'), chain[0]!.file];
    const file = source && locate(repo, { near, cwd: folderOf(near) }, source);
    return file && /\.(py|scala|ipynb|sql)$/.test(file) && repo.has(file) ? [file] : [];
  });
  return new Set(files).size === 1 ? { ...launch, application: { ...launch.application, file: files[0] } } : launch;
}

function isUploadedTo({ api, body, handle }: Request, address: Value): boolean {
  if (handle === handleOf(address)) return true;
  const place = get(body, UPLOADS.get(api)!);
  const ending = place && flat(place).replace(/^\/+/, '');
  return !!ending && !ending.endsWith(HOLE) && `/${flat(address)}`.endsWith(`/${ending}`);
}
