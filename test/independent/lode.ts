const UNSUPPORTED = '~ERROR,1';
const SWITCH = { ON: true, 1: true, OFF: false, 0: false };

/**
 * A Lode server with three players. It speaks only to answer. Its lists have a space after some commas, as Lode's own
 * examples do. The Patio has a fixed level. `state` is the Study.
 */
export class LodeUnit {
  players = {
    Study: { level: 40, mute: false, transport: 'PLAYING' },
    'Living Room': { level: 30, mute: false, transport: 'STOPPED' },
    Patio: { level: -1, mute: false, transport: 'STOPPED' },
  };
  state = this.players.Study;

  receive(bytes) {
    const line = /^([^\r\n]*)\r?\n$/.exec(String(bytes));
    return line ? [`${this.answer(...line[1].split(','))}\r\n`] : [];
  }

  private answer(command?, name?, value?) {
    const names = Object.keys(this.players);
    if (command === '#PING') return '~ACK';
    if (command === '?VERSION') return '~VERSION,1.5,1.5.6';
    if (command === '?PLAYERS') return `~PLAYERS, ${names.join(',')}`;
    if (command === '?ZONES') return `~ZONES, ${names.map((each) => `{${each}}`).join(', ')}`;
    if (!names.includes(name)) return UNSUPPORTED;

    const player = this.players[name];
    const reports = {
      VOLUME: () => player.level,
      MUTE: () => Number(player.mute),
      TRANSPORT: () => player.transport,
      TRACK: () => '""Songs, Old"",""A Band"",""First"",http://127.0.0.1/art.png,2,10,221',
      NEXTTRACK: () => 'Second',
      PLAYMODE: () => 'NORMAL',
    };
    const report = (what) => `~${what},${name},${reports[what]()}`;
    if (command.startsWith('?') && Object.hasOwn(reports, command.slice(1))) return report(command.slice(1));
    if (command === '#VOLUME' && /^\d+$/.test(value) && Number(value) <= 100) {
      if (player.level !== -1) player.level = Number(value);
      return report('VOLUME');
    }
    if (command === '#MUTE' && value in SWITCH) {
      player.mute = SWITCH[value];
      return report('MUTE');
    }
    if (command !== '#PLAY' && command !== '#PAUSE') return UNSUPPORTED;
    player.transport = command === '#PLAY' ? 'PLAYING' : 'PAUSED_PLAYBACK';
    return report('TRANSPORT');
  }
}
