import { BUILT_INS } from './builtins';
import { DECORATOR_FUNCTIONS } from './decorators';
import { ITERATION_FUNCTIONS } from './iteration';
import { PROCESS_CONSTANTS, PROCESS_FUNCTIONS } from './process';
import { RECORD_FUNCTIONS } from './records';
import { own, type Constants, type Functions } from './runtime';

let functions: Functions | undefined;

/** The built-ins, and the parts of common libraries that jobs use for their settings. */
export function libraryFunction(path: string): Functions[string] | undefined {
  functions ??= {
    ...BUILT_INS,
    ...ITERATION_FUNCTIONS,
    ...DECORATOR_FUNCTIONS,
    ...RECORD_FUNCTIONS,
    ...PROCESS_FUNCTIONS,
  };
  return own(functions, path);
}

export function libraryConstant(path: string): Constants[string] | undefined {
  return own(PROCESS_CONSTANTS, path);
}
