import { type DriverContext, type State, UNIT } from '../../src/core/kit';
import type { CasaFrame, FrameOf } from './frames';
import type { CasaModel } from './model';
import { isSource, ZONES } from './tables';

export type CasaContext = DriverContext<CasaModel, CasaFrame>;

/** Brings the state up to date with a packet that the controller sent, or one of ours that it acknowledged. */
export function record(context: CasaContext, frame: CasaFrame): void {
  const { state } = context;
  switch (frame.type) {
    case 'ack':
      if (frame.version) state.set(UNIT, { version: frame.version, sourceVersion: frame.sourceVersion });
      return;
    case 'display':
      return state.set({ zone: frame.zone }, { display: [frame.text.trimEnd()], flashing: [...frame.flashing] });
    case 'preamp':
      return recordPreamp(context, frame);
    case 'key':
      return recordKey(state, frame);
  }
}

/** An On/Off key whose answer was lost may have switched the zone, and no enquiry can tell. */
export function recordUnanswered({ state }: CasaContext, sent: CasaFrame): void {
  if (sent.type === 'key' && sent.key === 'onOff') recordKey(state, sent);
}

function recordPreamp(context: CasaContext, frame: FrameOf<'preamp'>): void {
  const { zone, volume, source, balance, bass, treble, localVolume } = frame;
  const { topVolume } = context.model;
  if (volume !== undefined && volume > topVolume) {
    context.notice(`The controller reports a level above ${topVolume}. Raise the device's option "topVolume".`);
  }
  // A level below the scale would make room for steps past the ceiling.
  const volumeNative = volume !== undefined && volume >= 0 ? volume : undefined;
  context.state.set({ zone }, { volumeNative, source, balance, bass, treble, localVolume });
}

/** No packet reports power, so it follows from the keys that leave no doubt. */
function recordKey(state: State, { zone, key, subzone, released }: FrameOf<'key'>): void {
  if (subzone !== 'A' || released) return;
  if (isSource(key)) state.set({ zone }, { power: true, source: key });
  else if (key === 'zoneOff') state.set({ zone }, { power: false });
  else if (key === 'allOff') for (const each of ZONES) state.set({ zone: each }, { power: false });
  else if (key === 'onOff') state.forget({ zone }, 'power');
}
