import { clamp, LineFramer, type PanelState, type Simulator, type SimulatorHost } from '../../../src/core/kit';
import { createTranscoder, type Encoding, encodingOf } from '../codec/encoding';
import { FieldReader } from '../codec/fields';
import { textOf } from '../codec/framer';
import { isText } from '../codec/lists';
import { ERRORS, MAX_LEVEL } from '../codec/codes';
import { PLAYER_HANDLERS, SERVER_HANDLERS } from './handlers';
import { House, type Player } from './house';
import { found, message, Refusal } from './syntax';

const MAX_COMMAND_BYTES = 64 * 1024;
const LATE_ERROR_MS = 150;
/** How a server that follows the vendor's example, and not its format, reads the two spellings. */
const PLAY_MODE_AS_QUERY = new Map([
  ['#PLAYMODE', '?PLAYMODE'],
  ['#SETPLAYMODE', '#PLAYMODE'],
]);

/** A server with four players, in the encoding that the `encoding` option names. The protocol has no timing to break. */
export class LodeSimulator implements Simulator {
  private readonly encoding: Encoding;
  private readonly house: House;
  private connection;

  constructor(private readonly host: SimulatorHost) {
    this.encoding = encodingOf(host.options.encoding);
    this.house = new House(host.clock, (line) => this.say(line));
    this.connection = this.connect();
  }

  connected(): void {
    this.connection = this.connect();
  }

  receive(chunk: Buffer): void {
    const { lines, transcoder } = this.connection;
    lines.push(transcoder.toUtf8(chunk));
  }

  panel(zone: string, { volumeNative, mute }: PanelState): void {
    const player = this.find(zone);
    if (player && volumeNative !== undefined && !player.fixed) {
      player.level = clamp(Math.round(volumeNative), 0, MAX_LEVEL);
      this.house.reportVolume(player);
    }
    if (player && mute !== undefined) {
      player.muted = mute;
      this.house.reportMute(player);
    }
  }

  read(zone: string): PanelState {
    const player = this.find(zone);
    return player ? { mute: player.muted, ...(!player.fixed && { volumeNative: player.level }) } : {};
  }

  /** A player is plugged in. */
  addPlayer(name: string, fixed = false): void {
    if (!this.find(name)) this.house.add(name, fixed);
    this.house.reportPlayers();
    this.house.reportGroups();
  }

  removePlayer(name: string): void {
    const player = this.find(name);
    if (player) this.house.remove(player);
    this.house.reportPlayers();
    this.house.reportGroups();
  }

  private connect() {
    const sink = { frame: (line: string) => this.answer(line), drop: () => undefined };
    return {
      transcoder: createTranscoder(this.encoding, { reply: (bytes) => this.host.send(bytes) }),
      lines: new LineFramer(sink, textOf, MAX_COMMAND_BYTES),
    };
  }

  private answer(line: string): void {
    try {
      if (line.trim() !== '') this.obey(line);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const refuse = () => this.say(message('ERROR', error.code));
      if (this.host.quirks.has('lateErrors')) this.host.clock.after(LATE_ERROR_MS, refuse);
      else refuse();
    }
  }

  private obey(line: string): void {
    if (line.includes('\ufffd') || line !== this.inCharset(line)) throw new Refusal(ERRORS.unsupportedEncoding);
    const reader = new FieldReader();
    reader.read(line);
    const [sent = '', name, ...fields] = reader.finish()?.filter(isText) ?? [];
    const verb = (this.host.quirks.has('playModeIsQuery') && PLAY_MODE_AS_QUERY.get(sent)) || sent;
    if (!Object.hasOwn(SERVER_HANDLERS, verb) && !Object.hasOwn(PLAYER_HANDLERS, verb)) {
      throw new Refusal(ERRORS.unsupportedCommand);
    }
    // A ping asks for nothing that could be refused.
    if (verb !== '#PING' && this.host.refusing()) throw new Refusal();
    const playerNamed = (wanted: string | undefined) => found(this.find(wanted));
    SERVER_HANDLERS[verb]?.(this.house);
    PLAYER_HANDLERS[verb]?.({ house: this.house, player: playerNamed(name), fields, playerNamed });
  }

  private find(name: string | undefined): Player | undefined {
    return this.house.players.find((player) => player.name === name || this.inCharset(player.name) === name);
  }

  private inCharset(text: string): string {
    return this.encoding === 'ascii' ? text.replace(/\P{ASCII}/gu, '?') : text;
  }

  private say(line: string): void {
    this.host.send(this.connection.transcoder.toWire(Buffer.from(`${this.inCharset(line)}\r\n`)));
  }
}
