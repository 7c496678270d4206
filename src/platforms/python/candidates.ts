import type { Scan } from '../../eval/scan';
import { oncePer } from '../../repo/collections';
import { folderOf, nameOf, stemOf } from '../../repo/paths';

const OPERATOR =
  /(Spark|Emr|Glue|Data[pP]roc|Databricks|Livy|Bash|SSH|Docker|Pod)\w*Operator|SparkSubmitHook|task\.bash/;
const API_CALL =
  /\.(run_job_flow|add_job_flow_steps|start_job_run|create_job|submit_job\w*|create_batch|create_cluster|instantiate_inline\w+|jobs\.(create|submit|reset)|CfnJob)\(|\/batches\b|\/jobs\/(runs\/submit|create)|HadoopJarStep|["'](py)?spark_(job|batch)["']|["']SparkApplication["']/;
const RUNS_COMMANDS =
  /subprocess|\bos\.(system|popen|exec|spawn)|from os import.*\b(system|exec)|exec_command|\bfabric\b/;
const COMMAND_SUBJECT =
  /spark[23]?[-_]?submit|\.(sh|py)["']|\.(sh|py) [^\n]*["']|\bgcloud\b|\baws\W+(emr|glue)|\bdatabricks\b/i;
const IMPORT = /^[ \t]*(?:from[ \t]+[\w.]+[ \t]+import[ \t]*\([^)]{0,2000}|from[ \t].*|import[ \t].*)/gm;
const DEEPEST_IMPORTERS = 3;

function mayLaunch(code: string): boolean {
  return OPERATOR.test(code) || API_CALL.test(code) || (RUNS_COMMANDS.test(code) && COMMAND_SUBJECT.test(code));
}

/** The Python files that may start a job: those that say so, and those that import one of them. */
export const launcherFiles = oncePer((scan: Scan): ReadonlySet<string> => {
  const { repo } = scan;
  const paths = repo.withExtension('py');
  let latest = [...scan.candidates(paths, { test: mayLaunch })].map((source) => source.path);
  const files = new Set(latest);
  for (let depth = 0; depth < DEEPEST_IMPORTERS && latest.length > 0; depth++) {
    const modules = new Set(
      latest.map((file) => (stemOf(file) === '__init__' ? nameOf(folderOf(file)) : stemOf(file))),
    );
    const importsOne = (code: string): boolean =>
      (code.match(IMPORT) ?? []).some((line) => line.split(/\W+/).some((word) => modules.has(word)));
    const others = paths.filter((path) => !files.has(path));
    latest = [...scan.candidates(others, { test: importsOne })].map((source) => source.path);
    for (const file of latest) files.add(file);
  }
  return files;
});
