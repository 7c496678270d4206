import type { Command } from './command';

interface Entry {
  readonly summary: string;
  /** A command's code loads only when it runs. */
  load(): Promise<{ command: Command }>;
}

export const COMMANDS: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  ['explain', { summary: "Show each job's values and where they came from", load: () => import('./commands/explain') }],
]);
