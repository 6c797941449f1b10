import type { Device } from '../device';
import { UNCONFIRMED } from '../driver';
import { closed, timedOut } from '../errors';
import { canBeAsked } from '../model';
import type { Caller } from '../queue';
import type { Wire } from '../wire';
import { act } from './action';

/** Reads the whole state again, after the commands that are waiting. */
export async function refresh(device: Device, caller: Caller): Promise<void> {
  if (device.isClosed) throw closed();
  if (!canBeAsked(device.model)) return;
  const { connection } = device;
  let link: Wire | undefined;
  await act(device, { label: 'refresh', caller, zone: undefined }, ({ wire }) => {
    link = wire;
    return Promise.resolve({ outcome: UNCONFIRMED });
  });
  await connection.refresh();
  link?.assertOpen();
  if (connection.status === 'silent' && !device.inStandby()) throw timedOut(connection.whyUnanswered());
}
