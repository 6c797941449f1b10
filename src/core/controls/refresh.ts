import type { Caller } from '../connection/command';
import type { PacedLine } from '../connection/paced-line';
import type { Device } from '../device/device';
import { UNCONFIRMED } from '../driver/outcome';
import { closed, timedOut } from '../errors';
import { canBeAsked } from '../model/model';
import { inTurn } from './turn';

/** Reads the whole state again, after the commands that are waiting. */
export async function refresh(device: Device, caller: Caller): Promise<void> {
  if (device.isClosed) throw closed();
  if (!canBeAsked(device.model)) return;
  let line: PacedLine | undefined;
  await inTurn({ device, caller }, { label: 'refresh' }, (turn) => {
    line = turn.line;
    return UNCONFIRMED;
  });
  await device.refresh();
  line?.assertOpen();
  if (device.status === 'silent' && !device.inStandby('last')) throw timedOut(device.whyUnanswered());
}
