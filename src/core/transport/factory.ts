import type { Clock } from '../clock';
import type { Settings } from '../model/settings';
import { Rfc2217Transport } from './rfc2217';
import { SerialTransport } from './serial';
import { TcpTransport } from './tcp';
import type { Transport } from './transport';

/** Makes a new transport for each attempt to reach a real unit. */
export function transportFactory(settings: Settings, clock: Clock): () => Transport {
  const line = { baudRate: settings.baudRate, framing: settings.framing };
  return () => {
    if (settings.transport === 'serial') return new SerialTransport(settings.path, line, settings.name, clock);
    const socket = new TcpTransport(settings.host, settings.port, clock);
    return settings.transport === 'rfc2217' ? new Rfc2217Transport(socket, line, clock) : socket;
  };
}
