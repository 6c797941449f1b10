/** For the shared suite: a player cannot join itself. */
export function prepare(_rig, command, target) {
  if (command.id === 'addMember') return target?.zone === 'Bedroom' ? 'Study' : 'Bedroom';
}
