const SOURCES = ['cd', 'coax1', 'coax2', 'opt1', 'opt2', 'aux1', 'aux2', 'tuner', 'phono', 'usb'];
const FIXED_ANSWERS = {
  display_update_auto: 'display_update=auto!',
  display_update_manual: 'display_update=manual!',
  get_product_type: 'product_type=05,RA-12',
  get_product_version: 'product_version=06,V2.1.0',
  get_display_size: 'display_size=20,02!',
  get_display: `display=040,${' '.repeat(40)}`,
  get_tone: 'tone=off!',
  get_bass: 'bass=000!',
  get_treble: 'treble=000!',
  get_balance: 'balance=000!',
  get_current_freq: 'freq=off!',
  get_play_status: 'play_status=stop!',
  get_volume_max: 'volume_max=96!',
  get_volume_min: 'volume_min=0!',
};

/** A Rotel RA-12. It cannot be asked about mute, ignores what it does not know, and in standby hears only power. */
export class RotelAsciiUnit {
  state = { power: true, source: 'cd', level: 40, mute: false };

  receive(bytes) {
    const commands = String(bytes).split('!').slice(0, -1);
    return commands.flatMap((command) => this.power(command) ?? (this.state.power ? this.obey(command) : []));
  }

  private power(command) {
    const { state } = this;
    const power = { power_on: true, power_off: false, power_toggle: !state.power, get_current_power: state.power }[
      command
    ];
    if (power === undefined) return undefined;
    state.power = power;
    return `power=${power ? 'on' : 'standby'}!`;
  }

  private obey(command) {
    const { state } = this;
    if (SOURCES.includes(command)) state.source = command;
    if (SOURCES.includes(command) || command === 'get_current_source') return `source=${state.source}!`;

    const mute = { mute_on: true, mute_off: false, mute: !state.mute }[command];
    if (mute !== undefined) {
      state.mute = mute;
      return `mute=${mute ? 'on' : 'off'}!`;
    }

    if (command === 'volume_min' || command === 'volume_max') {
      state.level = command === 'volume_min' ? 0 : 96;
      return `${command.replace('_', '=')}!`;
    }
    const named = Number(/^volume_(\d\d?)$/.exec(command)?.[1]);
    const change = { volume_up: 1, volume_down: -1, get_volume: 0 }[command];
    if (named >= 1 && named <= 96) state.level = named;
    else if (change !== undefined) state.level = Math.min(Math.max(state.level + change, 0), 96);
    else return FIXED_ANSWERS[command] ?? [];
    return `volume=${String(state.level).padStart(2, '0')}!`;
  }
}
