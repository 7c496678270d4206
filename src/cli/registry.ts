import type { Command } from './command';

interface Entry {
  readonly summary: string;
  /** A command's code loads only when it runs. */
  load(): Promise<{ command: Command }>;
}

export const COMMANDS: ReadonlyMap<string, Entry> = new Map<string, Entry>([]);
