import type { Family } from '../platform';

export const commandsFamily: Family = { sources: [], platforms: [] };
