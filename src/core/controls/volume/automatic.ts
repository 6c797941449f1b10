import type { Caller } from '../../connection/command';
import type { Device } from '../../device/device';
import type { Sighting } from '../../device/reactions';
import type { Zone } from '../../device/zone';
import { UNCONFIRMED } from '../../driver/outcome';
import { HifiError } from '../../errors';
import { isDefinite } from '../../model/model';
import { fromPercent } from '../../model/scale';
import type { ZoneContext } from '../turn';
import { adjustLevel, bringUnderLimit, lowerTo } from './limit';

/** What no message asked for cannot be closed by a node. */
const OURSELVES: Caller = { closed: false };

/** Sets start levels, and brings zones under their limits, when they come on or can first be reached. */
export function keepLevels(device: Device): void {
  const start = (zone: Zone, work: (context: ZoneContext) => Promise<unknown>) =>
    work({ device, caller: OURSELVES, zone }).catch((error: unknown) => {
      if (!(error instanceof HifiError)) device.emit('fault', error);
      else if (error.code !== 'HIFI_CLOSED')
        device.emit('notice', `${zone.title} did not take its level. ${error.message}`);
    });
  const catchUp = (zone: Zone) => zone.isOverLimit && !zone.inStandby && void start(zone, bringUnderLimit);

  device.on('cameOn', (zone, sighting) => {
    // Each goes to the front of the queue, so the start level is the first to be sent.
    zone.isOverLimit = zone.limit !== undefined;
    catchUp(zone);
    if (sighting !== 'found') void start(zone, (context) => setStartLevel(context, sighting));
  });
  device.on('refreshed', () => device.allZones.forEach(catchUp));
  device.on('change', (changes) => {
    for (const { zone, property, value } of changes) {
      if (property === 'mute' && value === false && device.zones.byId(zone ?? '')) catchUp(device.zone(zone ?? ''));
    }
  });
}

async function setStartLevel(context: ZoneContext, sighting: Sighting): Promise<unknown> {
  const { zone } = context;
  const { spec, settings, sincePower } = zone;
  const scale = spec.volume;
  if (settings.startVolume === undefined || !scale || !isDefinite(spec, 'volume')) return undefined;
  const level = fromPercent(scale, settings.startVolume);
  if (sighting === 'prompt' && !zone.isBeingWoken) sincePower.wasSet = false;
  return adjustLevel(context, { label: 'start level', isUrgent: true }, async (stepper, turn) => {
    if (zone.levelsWanted > 0 || sincePower.wasSet || zone.inStandby) return UNCONFIRMED;
    // A polled unit shows only now whether its knob has been turned.
    if (!zone.access('volume').push) await turn.ceiling.learn(zone);
    // Keys would end mute, and be heard all the way.
    const staysMuted = zone.onLink('mute') !== true || Boolean(zone.access('volume').set);
    const mayRaise = sighting === 'prompt' && !sincePower.wasTurned && staysMuted;
    return mayRaise ? stepper.toLevelAlone(scale, level) : lowerTo(stepper, turn, zone, level);
  });
}
