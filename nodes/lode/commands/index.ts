import { libraryCommands } from './library';
import { playerCommands } from './player';
import { queueCommands } from './queue';
import { searchCommands } from './search';
import { serverCommands } from './server';

export const buildCommands = () =>
  [playerCommands, serverCommands, searchCommands, libraryCommands, queueCommands].flatMap((build) => build());
