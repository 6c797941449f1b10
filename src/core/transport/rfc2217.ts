import type { Clock, Timer } from '../clock';
import type { LineSettings } from '../model/model';
import { noAgreementProblem, otherLineProblem, unconfirmedLineProblem } from './problems';
import { DO, DONT, escapeTelnet, IAC, SB, SE, TelnetFilter, WILL } from './telnet';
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
/** A bridge answers a setting under its code plus this, with the value that is now in force. */
const ANSWER = 100;

/** Longer than a round trip on the slowest link that works. */
const AGREE_MS = 3000;

function setting(command: number, value: number): Buffer {
  const bytes = Buffer.alloc(command === SET_BAUD_RATE ? 4 : 1);
  bytes.writeUIntBE(value, 0, bytes.length);
  return Buffer.concat([Buffer.from([IAC, SB, COM_PORT, command]), escapeTelnet(bytes), Buffer.from([IAC, SE])]);
}

function valuesOf({ baudRate, framing }: LineSettings): Map<number, number> {
  const { dataBits, parity, stopBits } = parseFraming(framing);
  return new Map([
    [SET_BAUD_RATE, baudRate],
    [SET_DATA_SIZE, dataBits],
    [SET_PARITY, PARITIES.indexOf(parity) + 1],
    [SET_STOP_SIZE, stopBits],
  ]);
}

function describeLine(values: ReadonlyMap<number, number>): string {
  const parity = PARITIES[(values.get(SET_PARITY) ?? 0) - 1]?.charAt(0).toUpperCase() ?? '?';
  return `${values.get(SET_BAUD_RATE)} baud, ${values.get(SET_DATA_SIZE)}${parity}${values.get(SET_STOP_SIZE)}`;
}

/**
 * A serial port behind a telnet bridge, whose line settings we set. Data flows whether or not the bridge agrees,
 * because a raw bridge that is set up by hand often works all the same.
 */
export class Rfc2217Transport implements Transport {
  private readonly telnet: TelnetFilter;
  /** The settings that the bridge says are in force. */
  private readonly answers = new Map<number, number>();
  private events: TransportEvents | undefined;
  private hasAgreed = false;
  /** Whether the bridge has had its time to answer, or has said no. */
  private isOver = false;
  private isClosed = false;
  private timer: Timer | undefined;

  /** `line` is shared between attempts, so that a changed baud rate outlasts the link. */
  constructor(
    private readonly socket: Transport,
    private readonly line: LineSettings,
    private readonly clock: Clock,
  ) {
    this.telnet = new TelnetFilter((bytes) => socket.write(bytes), [BINARY, SUPPRESS_GO_AHEAD, COM_PORT], {
      option: (verb, option) => option === COM_PORT && this.heardOption(verb),
      subnegotiation: (bytes) => this.heardSetting(bytes),
    });
  }

  /** Not on a bridge that cannot follow: a unit that changed its rate would be out of reach. */
  get setBaudRate(): Transport['setBaudRate'] {
    if (this.isOver && !this.hasAgreed) return undefined;
    return (baudRate) => {
      this.line.baudRate = baudRate;
      this.answers.delete(SET_BAUD_RATE);
      this.socket.write(setting(SET_BAUD_RATE, baudRate));
      this.awaitAnswers();
      return Promise.resolve();
    };
  }

  async open(events: TransportEvents): Promise<void> {
    await this.socket.open({
      lost: (problem) => events.lost(problem),
      data: (chunk) => {
        this.configure(events);
        const data = this.telnet.filter(chunk);
        if (data.length > 0) events.data(data);
      },
    });
    this.configure(events);
  }

  write(bytes: Buffer): void {
    this.socket.write(escapeTelnet(bytes));
  }

  close(): Promise<void> {
    this.isClosed = true;
    this.timer?.cancel();
    return this.socket.close();
  }

  private configure(events: TransportEvents): void {
    if (this.events || this.isClosed) return;
    this.events = events;
    this.socket.write(
      Buffer.concat([
        this.telnet.request(WILL, BINARY),
        this.telnet.request(DO, BINARY),
        this.telnet.request(WILL, COM_PORT),
        ...[...valuesOf(this.line)].map(([command, value]) => setting(command, value)),
        setting(SET_CONTROL, NO_FLOW_CONTROL),
      ]),
    );
    this.awaitAnswers();
  }

  private awaitAnswers(): void {
    this.isOver = false;
    this.timer?.cancel();
    this.timer = this.clock.after(AGREE_MS, () => {
      this.isOver = true;
      this.report();
    });
    this.report();
  }

  private heardOption(verb: number): void {
    if (verb === DO) this.hasAgreed = true;
    if (verb === DONT) [this.hasAgreed, this.isOver] = [false, true];
    this.report();
  }

  private heardSetting(bytes: Buffer): void {
    const command = (bytes[1] ?? 0) - ANSWER;
    const size = command === SET_BAUD_RATE ? 4 : 1;
    if (bytes[0] !== COM_PORT || !valuesOf(this.line).has(command) || bytes.length !== 2 + size) return;
    this.hasAgreed = true;
    this.answers.set(command, bytes.readUIntBE(2, size));
    this.report();
  }

  private report(): void {
    if (!this.isClosed) this.events?.lineDoubt?.(this.doubt(), this.isOver);
  }

  private doubt(): string | undefined {
    const wanted = valuesOf(this.line);
    const [asked, inForce] = [describeLine(wanted), describeLine(new Map([...wanted, ...this.answers]))];
    if (!this.hasAgreed) return noAgreementProblem(asked);
    if (inForce !== asked) return otherLineProblem(asked, inForce);
    return this.answers.size < wanted.size ? unconfirmedLineProblem(asked) : undefined;
  }
}
