import { Socket } from 'node:net';
import type { Clock } from '../clock';
import { complaintProblem, hangUpProblem, socketProblem } from './problems';
import { TelnetFilter } from './telnet';
import { MAX_UNSENT_BYTES, type Transport, type TransportEvents } from './transport';

/** The kernel repeats a SYN after 1 s and then waits 2 s more. A new attempt finds a returning host sooner. */
const CONNECT_MS = 1800;
const LOOKUP_MS = 10_000;
const KEEP_ALIVE_MS = 10_000;
/** A bridge that refuses us says no more than this. Whatever says more is a unit. */
const GREETING_LENGTH = 512;

export class TcpTransport implements Transport {
  private readonly socket = new Socket();
  private greeting: Buffer | undefined = Buffer.alloc(0);
  private isClosed = false;

  constructor(
    private readonly host: string,
    private readonly port: number,
    private readonly clock: Clock,
  ) {}

  open(events: TransportEvents): Promise<void> {
    const { socket, host, port } = this;
    return new Promise((resolve, reject) => {
      let connected = false;
      let problem = hangUpProblem(host, port);
      const giveUp = (code: string) => () => socket.destroy(Object.assign(new Error(code), { code }));
      let timer = this.clock.after(LOOKUP_MS, giveUp('EAI_AGAIN'));
      const startConnectTimer = () => {
        timer.cancel();
        timer = this.clock.after(CONNECT_MS, giveUp('ETIMEDOUT'));
      };

      socket.once('connectionAttempt', startConnectTimer);
      socket.once('connect', () => {
        timer.cancel();
        connected = true;
        socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
        resolve();
      });
      socket.on('data', (chunk: Buffer) => {
        this.keepGreeting(chunk);
        if (!this.isClosed) events.data(chunk);
      });
      socket.on('error', (error) => (problem = socketProblem(error, host, port)));
      socket.once('close', () => {
        timer.cancel();
        if (!connected) reject(new Error(problem));
        else if (!this.isClosed) events.lost(this.complaint() ?? problem);
      });
      socket.connect(port, host);
    });
  }

  write(bytes: Buffer): void {
    if (this.socket.writableLength > MAX_UNSENT_BYTES) this.socket.destroy(new Error('it has stopped reading'));
    else if (this.socket.writable) this.socket.write(bytes);
  }

  close(): Promise<void> {
    this.isClosed = true;
    this.socket.destroy();
    return Promise.resolve();
  }

  private keepGreeting(chunk: Buffer): void {
    const { greeting } = this;
    if (!greeting) return;
    this.greeting = greeting.length + chunk.length <= GREETING_LENGTH ? Buffer.concat([greeting, chunk]) : undefined;
  }

  private complaint(): string | undefined {
    const said = this.greeting && new TelnetFilter(() => undefined).filter(this.greeting).toString('latin1');
    return said === undefined ? undefined : complaintProblem(said, this.host, this.port);
  }
}
