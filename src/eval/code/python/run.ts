import type { HostFactory } from '../host';
import type { Process } from '../machine';

export interface PythonEntry {
  /** A script or notebook of the repository. */
  readonly file?: string;
  /** As for `python -m`, or the module that holds `function`. */
  readonly module?: string;
  /** Called without arguments after its module is imported, as a wheel's entry point is. */
  readonly function?: string;
  /** The file is imported rather than run, so `__name__` is not `__main__`. */
  readonly isImported?: boolean;
  /** Afterwards, the file's functions and methods that never ran are called with unknown arguments. */
  readonly callsUnused?: boolean;
  /** More repository folders or files to import from, as `--py-files` gives. */
  readonly paths?: readonly string[];
}

export interface PythonRun {
  /** The file that was run, if it was found. */
  readonly file?: string;
  /** Every repository file whose code was loaded. */
  readonly files: ReadonlySet<string>;
}

export type RunPython = (process: Process, entry: PythonEntry, host: HostFactory) => PythonRun;
