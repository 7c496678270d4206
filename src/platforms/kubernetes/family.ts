import type { Family } from '../platform';

export const kubernetesFamily: Family = { sources: [], platforms: [] };
