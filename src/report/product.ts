import manifest from '../../package.json';

export const PRODUCT = {
  name: 'sparkgate',
  version: manifest.version,
  url: 'https://github.com/sparkgate/sparkgate',
} as const;
