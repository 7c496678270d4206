import { suggest } from '../repo/choices';
import { messageOf, UsageError } from '../repo/errors';
import { PRODUCT } from '../report/product';
import { parseInvocation } from './command';
import { commandHelp, overview } from './help';
import { print, printError, tolerateClosedPipes } from './output';
import { COMMANDS } from './registry';

export async function main(args: string[]): Promise<number> {
  tolerateClosedPipes();
  try {
    return await dispatch(args);
  } catch (error) {
    if (error instanceof UsageError) {
      printError(error.message);
    } else {
      printError(`sparkgate failed: ${messageOf(error)}. Please report this at ${PRODUCT.url}/issues`);
      if (process.env.SPARKGATE_DEBUG) console.error(error);
    }
    return 2;
  }
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === 'help' && args[0]) return dispatch([args[0], '--help']);
  if (name === undefined || name === 'help' || isHelp(name)) return show(overview());
  if (name === '--version' || name === '-V') return show(`${PRODUCT.version}\n`);
  const entry = COMMANDS.get(name);
  if (!entry) {
    const advice = suggest(name, [...COMMANDS.keys(), '--help', '--version'], 'see sparkgate --help');
    throw new UsageError(`sparkgate has no command "${name}"${advice}`);
  }
  const { command } = await entry.load();
  if (args.some(isHelp)) return show(commandHelp(name, command));
  const { options, operands } = parseInvocation(name, command, args);
  return command.run(options, operands);
}

function isHelp(word: string): boolean {
  return word === '--help' || word === '-h';
}

function show(text: string): number {
  print(text);
  return 0;
}
