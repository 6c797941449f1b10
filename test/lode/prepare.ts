/** For the shared suite: a player cannot join itself, and a playlist can be deleted only once. */
export async function prepare(rig, command, target) {
  if (command.id === 'addMember') return target?.zone === 'Bedroom' ? 'Study' : 'Bedroom';
  if (command.id !== 'deletePlaylist') return;
  await rig.command('saveQueue', 'Short-lived', target);
  const { payload } = await rig.command('browse', 'SQ:', target);
  return payload.at(-1).id;
}
