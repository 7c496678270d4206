/** A place in the repository. Paths use `/`; lines and columns start at 1; the end is exclusive. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

/** A place with a sentence about it. */
export interface Note {
  readonly at: Location;
  readonly message: string;
}

export function fileStart(file: string): Location {
  return { file, line: 1, column: 1 };
}

export function sameLine(a: Location, b: Location): boolean {
  return a.line === b.line && a.file === b.file;
}

/** `file:line`, as messages name a place. */
export function formatLocation(at: Location): string {
  return `${at.file}:${at.line}`;
}

/** Orders by code unit, so that output does not depend on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function compareLocations(a: Location, b: Location): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}

/** Keeps the first location of each line. */
export function distinctLines(locations: readonly Location[]): Location[] {
  return locations.filter((at, index) => locations.findIndex((other) => sameLine(at, other)) === index);
}
