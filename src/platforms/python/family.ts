import type { Family } from '../platform';

export const pythonFamily: Family = { sources: [], platforms: [] };
