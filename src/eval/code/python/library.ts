import { ARGPARSE_FUNCTIONS } from './argparse';
import { BUILT_INS } from './builtins';
import { CLICK_FUNCTIONS } from './click';
import { CONFIG_PARSER_FUNCTIONS } from './config-parser';
import { DECORATOR_FUNCTIONS } from './decorators';
import { FILE_FUNCTIONS } from './files';
import { ITERATION_FUNCTIONS } from './iteration';
import { OUTPUT_FUNCTIONS } from './output-files';
import { PATH_FUNCTIONS } from './paths';
import { PROCESS_CONSTANTS, PROCESS_FUNCTIONS } from './process';
import { RECORD_FUNCTIONS } from './records';
import { REGULAR_EXPRESSION_FUNCTIONS } from './regular-expressions';
import { RESOURCE_FUNCTIONS } from './resources';
import { own, type Constants, type Functions } from './runtime';
import { TEXT_FUNCTIONS } from './text-tools';

let functions: Functions | undefined;

/** The built-ins, and the parts of common libraries that jobs use for their settings. */
export function libraryFunction(path: string): Functions[string] | undefined {
  functions ??= {
    ...BUILT_INS,
    ...ITERATION_FUNCTIONS,
    ...DECORATOR_FUNCTIONS,
    ...RECORD_FUNCTIONS,
    ...PROCESS_FUNCTIONS,
    ...PATH_FUNCTIONS,
    ...FILE_FUNCTIONS,
    ...RESOURCE_FUNCTIONS,
    ...REGULAR_EXPRESSION_FUNCTIONS,
    ...OUTPUT_FUNCTIONS,
    ...CONFIG_PARSER_FUNCTIONS,
    ...ARGPARSE_FUNCTIONS,
    ...CLICK_FUNCTIONS,
    ...TEXT_FUNCTIONS,
  };
  return own(functions, path);
}

export function libraryConstant(path: string): Constants[string] | undefined {
  return own(PROCESS_CONSTANTS, path);
}
