import type { PacedLine } from '../connection/paced-line';
import type { Caller } from '../connection/queue';
import type { Device } from '../device/device';
import { UNCONFIRMED } from '../driver/outcome';
import { closed, timedOut } from '../errors';
import { canBeAsked } from '../model/model';
import { act } from './turn';

/** Reads the whole state again, after the commands that are waiting. */
export async function refresh(device: Device, caller: Caller): Promise<void> {
  if (device.isClosed) throw closed();
  if (!canBeAsked(device.model)) return;
  const { connection } = device;
  let link: PacedLine | undefined;
  await act(device, { label: 'refresh', caller, zone: undefined }, ({ line }) => {
    link = line;
    return Promise.resolve({ outcome: UNCONFIRMED });
  });
  await connection.refresh();
  link?.assertOpen();
  if (connection.status === 'silent' && !device.inStandby()) throw timedOut(connection.whyUnanswered());
}
