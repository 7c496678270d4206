import { manifest, manifestDocuments } from './manifest';
import { plainPython } from './plain-python';
import type { Family } from './platform';
import { sparkSubmit } from './spark-submit';

export const submitFamily: Family = { sources: [manifestDocuments], platforms: [sparkSubmit, plainPython, manifest] };
