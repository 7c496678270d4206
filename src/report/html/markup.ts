import { printable } from '../terminal';

/** Text that is already HTML. Whatever else goes into a template is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(
    parts.reduce((done, part, index) => done + render(values[index - 1]) + part.replace(/\n\s*/g, '\n'), ''),
  );
}

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join('');
  if (content === false || content === null || content === undefined) return '';
  return printable(String(content)).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A link, if the address is one on the web; else the label alone. */
export function link(url: string | undefined, label: Content): Markup {
  return url && /^https?:\/\//.test(url) ? markup`<a href="${url}" rel="noreferrer">${label}</a>` : markup`${label}`;
}
