import { createSocket } from 'node:dgram';
import { systemClock } from '../clock';

export interface Destination {
  address: string;
  port: number;
}

/** Where every SSDP device on the local network listens. */
export const SSDP_GROUP: Destination = { address: '239.255.255.250', port: 1900 };

/** Devices answer at a random time within MX seconds. */
const MX_SECONDS = 2;
const WAIT_MS = MX_SECONDS * 1000 + 500;
const MAX_HOSTS = 32;

/** The addresses that answer a search. They are the senders', as a unit may announce its own hotspot's instead. */
export function searchNetwork(target: string, { address, port }: Destination, waitMs = WAIT_MS): Promise<string[]> {
  const lines = [
    'M-SEARCH * HTTP/1.1',
    `HOST: ${address}:${port}`,
    'MAN: "ssdp:discover"',
    `MX: ${MX_SECONDS}`,
    `ST: ${target}`,
  ];
  const message = `${lines.join('\r\n')}\r\n\r\n`;
  const hosts = new Set<string>();
  const socket = createSocket('udp4');
  return new Promise<string[]>((resolve, reject) => {
    const timer = systemClock.after(waitMs, () => resolve([...hosts]));
    const fail = (error: Error | null) => {
      if (!error) return;
      timer.cancel();
      reject(error);
    };
    socket.on('error', fail).on('message', (answer, sender) => {
      const type = /^ST:[ \t]*(\S+)/im.exec(answer.toString('latin1'))?.[1];
      if (type === target && hosts.size < MAX_HOSTS) hosts.add(sender.address);
    });
    // Twice, as a datagram is easily lost on Wi-Fi.
    for (let sent = 0; sent < 2; sent++) socket.send(message, port, address, fail);
  }).finally(() => socket.close());
}
