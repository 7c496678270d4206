import { replaceMatches } from '../../values/text';
import { mapTexts } from '../../values/tree';
import { unknown, type Value } from '../../values/value';

/** `${X}`, `$X`, `{{ x }}`, `{x}`, `<X>`, `#{X}#` and `__X__`. `{{secrets/...}}` is Databricks's own. */
const PLACEHOLDER =
  /\$?\{\{(?!\s*secrets\/)[^{}]*\}\}|\$\{[^{}]*\}|\$[A-Z_][A-Z\d_]+|#\{[\w.]+\}#?|\{[A-Za-z_]\w*\}|<[A-Za-z][\w -]*>|__[A-Z][A-Z\d_]{0,60}__/g;

/** Makes unknown whatever another tool fills in before a file is sent. */
export function withoutPlaceholders(value: Value): Value {
  return mapTexts(value, (scalar) =>
    replaceMatches(scalar, PLACEHOLDER, ([written], { at }) => unknown(`\`${written}\` is a placeholder`, at)),
  );
}
