import type { LineSettings } from '../model/model';
import { DO, escapeTelnet, IAC, SB, SE, TelnetFilter, WILL } from './telnet';
import { PARITIES, parseFraming, type Transport, type TransportEvents } from './transport';

const BINARY = 0;
const SUPPRESS_GO_AHEAD = 3;
const COM_PORT = 44;

const SET_BAUD_RATE = 1;
const SET_DATA_SIZE = 2;
const SET_PARITY = 3;
const SET_STOP_SIZE = 4;
const SET_CONTROL = 5;
const NO_FLOW_CONTROL = 1;

function setting(command: number, value: Buffer | number): Buffer {
  const bytes = typeof value === 'number' ? Buffer.from([value]) : value;
  return Buffer.concat([Buffer.from([IAC, SB, COM_PORT, command]), escapeTelnet(bytes), Buffer.from([IAC, SE])]);
}

function baudRateSetting(baudRate: number): Buffer {
  const value = Buffer.alloc(4);
  value.writeUInt32BE(baudRate);
  return setting(SET_BAUD_RATE, value);
}

/** A serial port behind a telnet bridge, whose line settings we set. */
export class Rfc2217Transport implements Transport {
  private readonly telnet: TelnetFilter;
  private configured = false;

  /** `line` is shared between attempts, so that a changed baud rate outlasts the link. */
  constructor(
    private readonly socket: Transport,
    private readonly line: LineSettings,
  ) {
    this.telnet = new TelnetFilter((bytes) => socket.write(bytes), [BINARY, SUPPRESS_GO_AHEAD, COM_PORT]);
  }

  async open(events: TransportEvents): Promise<void> {
    await this.socket.open({
      lost: (problem) => events.lost(problem),
      data: (chunk) => {
        this.configure();
        const data = this.telnet.filter(chunk);
        if (data.length > 0) events.data(data);
      },
    });
    this.configure();
  }

  write(bytes: Buffer): void {
    this.socket.write(escapeTelnet(bytes));
  }

  setBaudRate(baudRate: number): Promise<void> {
    this.line.baudRate = baudRate;
    this.socket.write(baudRateSetting(baudRate));
    return Promise.resolve();
  }

  close(): Promise<void> {
    return this.socket.close();
  }

  private configure(): void {
    if (this.configured) return;
    this.configured = true;
    const { dataBits, parity, stopBits } = parseFraming(this.line.framing);
    this.socket.write(
      Buffer.concat([
        this.telnet.request(WILL, BINARY),
        this.telnet.request(DO, BINARY),
        this.telnet.request(WILL, COM_PORT),
        baudRateSetting(this.line.baudRate),
        setting(SET_DATA_SIZE, dataBits),
        setting(SET_PARITY, PARITIES.indexOf(parity) + 1),
        setting(SET_STOP_SIZE, stopBits),
        setting(SET_CONTROL, NO_FLOW_CONTROL),
      ]),
    );
  }
}
