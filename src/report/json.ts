import type { Location } from '../repo/location';
import { unicodeEscape } from './terminal';

export interface Place {
  readonly file: string;
  readonly line: number;
}

export function placeOf({ file, line }: Location): Place {
  return { file, line };
}

export function pointOf({ file, line, column }: Location): Place & { readonly column: number } {
  return { file, line, column };
}

/** What JSON leaves bare, yet a terminal or a CI runner's log would act on. */
const ACTIVE = /[\x7F-\x9F\p{Bidi_Control}\u2028\u2029]|#(?=#\[)/gu;

export function toJson(data: unknown): string {
  return `${JSON.stringify(data, undefined, 2).replace(ACTIVE, unicodeEscape)}\n`;
}
