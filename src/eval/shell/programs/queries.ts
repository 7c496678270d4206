import { UnreadableError } from '../../../repo/errors';
import { asText, concat, flat, known } from '../../../values/text';
import { get, itemsOf } from '../../../values/tree';
import { text, type Value } from '../../../values/value';
import { readYaml } from '../../../values/yaml';
import { Options } from '../options';
import type { Call, Shell } from '../shell';
import { soleHole } from '../state/holes';
import { fromLines, inputFor } from './lines';

const STEP = /\.([A-Za-z_][\w-]*)|\.?\["([^"]*)"\]|\."([^"]*)"|\.?\[(\d*)\]/y;

/** `jq` and `yq` with a plain path to scalars. */
export function query(shell: Shell, { name, args, at }: Call): Value | undefined {
  const options = new Options(args, '', 'mixed');
  const [path, ...files] = options.operands.filter((word, index) => index > 0 || !/^e(val)?$/.test(flat(word)));
  const input = options.areAmong('-r --raw-output -e') ? inputFor(shell, files) : undefined;
  const written = known(path)?.trim();
  if (!input || soleHole(input) || !written) return undefined;
  let nodes: readonly (Value | undefined)[] = documentsIn(input);
  for (let start = 0; start < written.length; start = STEP.lastIndex) {
    STEP.lastIndex = start;
    const step = STEP.exec(written);
    if (!step) return undefined;
    const key = step[1] ?? step[2] ?? step[3];
    nodes = nodes.flatMap<Value | undefined>((node) =>
      key !== undefined ? [get(node, key)] : step[4] ? [itemsOf(node)[Number(step[4])]] : itemsOf(node),
    );
  }
  if (nodes.length === 0 || nodes.some((node) => node && node.kind !== 'text')) return undefined;
  const isRaw = name === 'yq' || options.has('-r', '--raw-output');
  return fromLines(
    nodes.map((node) =>
      !node ? text('null', at) : isRaw || asText(node).type !== 'string' ? node : concat(['"', node, '"'], at),
    ),
    at,
  );
}

function documentsIn(input: Value): Value[] {
  try {
    return readYaml(asText(input));
  } catch (error) {
    if (error instanceof UnreadableError) return [];
    throw error;
  }
}
