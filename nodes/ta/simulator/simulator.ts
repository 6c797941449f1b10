import {
  type Framer,
  type PanelState,
  type Scan,
  ScanFramer,
  type Simulator,
  type SimulatorHost,
} from '../../../src/core/kit';
import { type AckResult, ADDRESS, FLAG, START, type StatusType } from '../codec/codes';
import { checksumOf, encodeAck } from '../codec/encode';
import type { TaCommand } from '../commands';
import { MAIN_ZONE, type TaModel } from '../models/common';
import { Amplifier } from './amplifier';
import { encodeStatus } from './status';

const ACK_MS = 30;
const FORWARDING_MS = 40;
const VOLUME_STEP_MS = 100;
const MAX_TELEGRAM = 7;

interface Telegram {
  address: number;
  code: number;
  level: number | undefined;
  checksum: number;
}

interface Key {
  command: TaCommand;
  zone: string;
  value: string;
}

export class TaSimulator implements Simulator {
  private readonly amplifier: Amplifier;
  private readonly pushed = new Map<StatusType, Buffer>();
  private framer: Framer;
  private deafUntil = -Infinity;
  private steppedAt = -Infinity;
  private connection = 0;

  constructor(private readonly host: SimulatorHost<TaModel>) {
    const { model, clock } = host;
    this.amplifier = new Amplifier(model, clock, host.quirks, () => this.pushChanges());
    this.framer = this.createFramer();
    for (const { type } of model.dialect.layouts) this.pushed.set(type, encodeStatus(type, host, this.amplifier));
  }

  receive(chunk: Buffer): void {
    this.framer.push(chunk);
  }

  connected(): void {
    this.connection++;
    this.framer = this.createFramer();
    this.deafUntil = -Infinity;
  }

  panel(zone: string, change: PanelState): void {
    this.amplifier.panel(zone, change);
    this.pushChanges();
  }

  read(zone: string): PanelState {
    return this.amplifier.read(zone);
  }

  private createFramer(): Framer {
    const sink = { frame: (telegram: Telegram) => this.hear(telegram), drop: () => undefined };
    return new ScanFramer(sink, scanCommand, MAX_TELEGRAM);
  }

  private hear(telegram: Telegram): void {
    const { host, connection } = this;
    const { model, clock } = host;
    // Nobody on the bus has any other address, so nobody answers.
    if (!model.commands.some(({ address = model.address }) => address === telegram.address)) return;
    const key = findKey(model, telegram);
    const now = clock.now();
    if (now < this.deafUntil && host.tooSoon('The unit was still dealing with the last command.')) return;
    if (key?.command.volume && model.pacedSteps) {
      if (now - this.steppedAt < VOLUME_STEP_MS && host.tooSoon('Volume steps must be 100 ms apart.')) return;
      this.steppedAt = now;
    }
    this.deafUntil = now + ACK_MS + (telegram.address === ADDRESS.system ? FORWARDING_MS : 0);

    const result = this.resultOf(key, telegram);
    clock.after(ACK_MS, () => {
      if (connection === this.connection) host.send(encodeAck(telegram.checksum, result));
      if (key && result === 'accepted') this.carryOut(key);
    });
  }

  private resultOf(key: Key | undefined, { level = 0 }: Telegram): AckResult {
    const { amplifier } = this;
    if (!key || this.host.refusing() || level > amplifier.maxLevel) return 'refused';
    const { command, zone } = key;
    if (command.asks) return amplifier.isWaking && this.host.quirks.has('busy') ? 'busy' : 'accepted';
    if (amplifier.power) return amplifier.isWaking ? 'busy' : 'accepted';
    const switches = command.wakes ? zone === MAIN_ZONE : command.affects?.[0] === 'power';
    return switches ? 'accepted' : 'refused';
  }

  private carryOut({ command, zone, value }: Key): void {
    if (command.asks) return this.host.send(encodeStatus(command.asks, this.host, this.amplifier));
    this.amplifier.press(command.id, zone, value);
    this.pushChanges();
  }

  private pushChanges(): void {
    if (this.host.model.pollSeconds !== undefined) return;
    for (const [type, last] of this.pushed) {
      const status = encodeStatus(type, this.host, this.amplifier);
      if (status.equals(last)) continue;
      this.pushed.set(type, status);
      this.host.send(status);
    }
  }
}

function scanCommand(bytes: Buffer, start: number): Scan<Telegram> {
  const noise = { drop: 1, reason: 'not a command' };
  if (bytes[start] !== START) return noise;
  const bodyLength = bytes[start + 1];
  if (bodyLength === undefined) return undefined;
  if (bodyLength !== 3 && bodyLength !== 4) return noise;
  const last = start + bodyLength + 2;
  const checksum = bytes[last];
  if (checksum === undefined) return undefined;
  if (bytes[last - 1] !== FLAG || checksum !== checksumOf(bytes, start, last)) return noise;
  const level = bodyLength === 4 ? bytes[start + 4] : undefined;
  const frame = { address: bytes.readUInt8(start + 2), code: bytes.readUInt8(start + 3), level, checksum };
  return { frame, length: bodyLength + 3 };
}

/** Where two commands share a code, the first in the table stands for both. */
function findKey(model: TaModel, { address, code, level }: Telegram): Key | undefined {
  for (const command of model.commands) {
    if ((command.address ?? model.address) !== address || (command.volume === 'level') !== (level !== undefined))
      continue;
    const codes = typeof command.code === 'number' ? { '': command.code } : command.code;
    const name = Object.entries(codes).find(([, byte]) => byte === code)?.[0];
    if (name === undefined) continue;
    return command.zones ? { command, zone: name, value: String(level) } : { command, zone: MAIN_ZONE, value: name };
  }
  return undefined;
}
