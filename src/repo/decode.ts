import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'euc-kr' | 'windows-1252';

export interface Decoded {
  /** Without the byte-order mark; line ends are as saved. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasBom: boolean;
}

/** Decodes a file as editors save it: by its byte-order mark, else by which encoding its bytes fit. */
export function decode(bytes: Buffer): Decoded {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) {
    return { text: bytes.toString('utf8', 3), encoding: 'utf-8', hasBom: true };
  }
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeAs('utf-16le', bytes, true);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeAs('utf-16be', bytes, true);
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return decodeAs('utf-16le', bytes, false);
  if (bytes[0] === 0 && bytes[1] && bytes[2] === 0) return decodeAs('utf-16be', bytes, false);
  if (isUtf8(bytes)) return { text: bytes.toString('utf8'), encoding: 'utf-8', hasBom: false };
  const korean = decodeAs('euc-kr', bytes, false);
  if (isKorean(korean.text)) return korean;
  // Bytes that Windows-1252 lacks come from another code page, and as control characters they would stop a YAML parser.
  const western = decodeAs('windows-1252', bytes, false);
  return { ...western, text: western.text.replace(/[\x80-\x9f]/g, '\uFFFD') };
}

function decodeAs(encoding: Encoding, bytes: Buffer, hasBom: boolean): Decoded {
  // Node 20 reads windows-1252 as Latin-1 unless it streams.
  const decoder = new TextDecoder(encoding);
  return { text: decoder.decode(bytes, { stream: true }) + decoder.decode(), encoding, hasBom };
}

/** Western accents stand alone between ASCII letters, so they do not form Hangul's two-byte pairs. */
function isKorean(text: string): boolean {
  return !text.includes('\uFFFD') && /[\uAC00-\uD7A3]/.test(text);
}
