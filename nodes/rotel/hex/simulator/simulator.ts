import type { Framer, PanelState, Simulator, SimulatorHost } from '../../../../src/core/kit';
import { encode } from '../codec/encode';
import { packetFramer } from '../codec/framer';
import type { Packet } from '../codec/frames';
import type { HexModel } from '../models/model';
import { rowOf } from '../models/rows';
import { TIMINGS } from '../timings';
import { Amplifier } from './amplifier';
import type { Chassis, Machine } from './machine';
import { Player } from './player';
import { ModularTuner, Tuner } from './tuner';

/** The shortest wait after power on that other drivers have found to work. */
const DEAF_MS = 2500;
/** For clocks that count in fractions. */
const SLACK_MS = 1;

function machineFor(chassis: Chassis): Machine {
  const { style } = chassis.model.spec.layout;
  if (style === 'player') return new Player(chassis);
  if (style === 'modules') return new ModularTuner(chassis);
  return style === 'tuner' ? new Tuner(chassis) : new Amplifier(chassis);
}

/** The framing and the timing that every model shares. The protocol has no "no", so a refusal is silence. */
export class HexSimulator implements Simulator {
  private readonly machine: Machine;
  private framer: Framer;
  private lastKeyAt = -Infinity;
  private deafUntil = -Infinity;

  constructor(private readonly host: SimulatorHost<HexModel>) {
    const { model, clock } = host;
    this.framer = this.createFramer();
    this.machine = machineFor({
      model,
      clock,
      has: (quirk) => host.quirks.has(quirk),
      send: (type, data) => host.send(encode(model.spec.unitId, type, data)),
      woke: () => (this.deafUntil = clock.now() + DEAF_MS),
    });
  }

  receive(chunk: Buffer): void {
    this.framer.push(chunk);
  }

  connected(): void {
    this.framer = this.createFramer();
  }

  panel(zone: string, change: PanelState): void {
    if (this.host.model.zones.some(({ id }) => id === zone)) this.machine.panel(zone, change);
  }

  read(zone: string): PanelState {
    return this.machine.read(zone);
  }

  private createFramer(): Framer {
    return packetFramer<Packet>({ frame: (packet) => this.obey(packet), drop: () => undefined }, (packet) => packet);
  }

  private obey({ unitId, type, data }: Packet): void {
    const { host } = this;
    if (unitId !== host.model.spec.unitId || data.length !== 1) return;
    const now = host.clock.now();
    const sinceLast = now - this.lastKeyAt;
    if (now < this.deafUntil && host.tooSoon('it was still starting up')) return;
    if (sinceLast < TIMINGS.gapMs - SLACK_MS && host.tooSoon(`it came ${Math.round(sinceLast)} ms after the last`))
      return;
    this.lastKeyAt = now;
    const row = rowOf(host.model, type, data.readUInt8(0));
    if (row && (row.command === 'displayRefresh' || !host.refusing())) this.machine.press(row);
  }
}
