const SWITCH = { Y: true, ON: true, N: false, OFF: false };
const [UNFINISHED, UNKNOWN_COMMAND, UNKNOWN_PARAMETER] = ['01', '15', '16'];
const STARTUP_LEVEL = 50;

const word = (on) => (on ? 'ON' : 'OFF');

/**
 * A Linn Klimax Kontrol. It speaks only to answer, and takes whole levels only, as its help for VOL says. It wakes at
 * its startup level, and input 5 is switched off: both are settings that an owner can make.
 */
export class LinnUnit {
  state = { power: true, source: 1, level: 40, mute: false };

  receive(bytes) {
    const line = /^\$([^$]*)\$\r\n$/.exec(String(bytes));
    if (!line) return [`!$FAIL ${UNFINISHED}$\r\n`];
    const [name, ...parameters] = line[1].trim().split(/ +/);
    if (!Object.hasOwn(this.commands, name)) return [`!$FAIL ${UNKNOWN_COMMAND}$\r\n`];
    const value = this.commands[name](parameters.join(' '));
    return value === undefined ? [`!$FAIL ${UNKNOWN_PARAMETER}$\r\n`] : ['!\r\n', `!$${name} ${value}$\r\n`];
  }

  /** Each gives the value to answer with, or nothing for a parameter that it does not take. */
  private commands = {
    VOL: (text) => {
      const level = /^= \+?(\d+)$/.exec(text);
      const change = /^([+-]?) ?(\d*)$/.exec(text);
      if (level && Number(level[1]) <= 100) this.state.level = Number(level[1]);
      else if (change && text) {
        const moved = this.state.level + Number(change[1] + (change[2] || 1));
        this.state.level = Math.min(Math.max(moved, 0), 100);
      } else if (text !== '?') return undefined;
      return this.state.level;
    },
    MUTE: (text) => {
      if (text in SWITCH) this.state.mute = SWITCH[text];
      else if (text !== '?') return undefined;
      return word(this.state.mute);
    },
    STANDBY: (text) => {
      if (text in SWITCH) {
        if (!this.state.power && !SWITCH[text]) this.state.level = STARTUP_LEVEL;
        this.state.power = !SWITCH[text];
      } else if (text !== '?') return undefined;
      return word(!this.state.power);
    },
    LISTEN: (text) => {
      if (/^[1-4]$/.test(text)) this.state.source = Number(text);
      else if (text === '+' || text === '-') this.state.source = ((this.state.source + (text === '+' ? 0 : 2)) % 4) + 1;
      else if (text !== '?' && text !== '5') return undefined;
      return this.state.source;
    },
    BAL: (text) => (text === '?' ? 0 : undefined),
    STEREO: (text) => (text === '?' ? 'ON' : undefined),
    ECHO: (text) => `<${text}>`,
  };
}
