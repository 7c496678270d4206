import { scriptCommands } from '../../eval/hosts/scripts';
import type { Family } from '../platform';

export const commandsFamily: Family = { sources: [scriptCommands], platforms: [] };
