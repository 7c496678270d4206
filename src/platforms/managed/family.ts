import type { Family } from '../platform';

export const managedFamily: Family = { sources: [], platforms: [] };
