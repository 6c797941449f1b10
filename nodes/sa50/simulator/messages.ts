import type { Input } from '../codec/codes';
import { PRODUCTS } from '../models';
import type { SimulatedPlayer } from './player';

const hex = (text = '') => Buffer.from(text).toString('hex').toUpperCase();
const escaped = (text = '') => hex(text.replaceAll('&', '&amp;').replaceAll('"', '&quot;'));

/** A plain disc, drawn in the link itself, so that a demo fetches nothing from anywhere. */
function artworkFor(album: string): string {
  const hue = Buffer.from(album).reduce((sum, byte) => sum + byte, 0) % 360;
  const disc = `<circle r="7" fill="none" stroke="hsl(${hue},50%,45%)" stroke-width="10"/>`;
  return `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="-14 -14 28 28">${disc}</svg>`)}`;
}

function progressOf({ positionMs, recording, status, loop }: SimulatedPlayer) {
  return { curpos: String(positionMs), totlen: String((recording?.seconds ?? 0) * 1000), status, loop: String(loop) };
}

export function progressMessage(player: SimulatedPlayer): string {
  return `AXX+SNG+INF${JSON.stringify(progressOf(player))}&`;
}

export function metadataMessage({ recording }: SimulatedPlayer): string {
  const { title, artist, album } = recording ?? {};
  const fields = { title: escaped(title), artist: escaped(artist), album: escaped(album), vendor: '', skiplimit: 0 };
  return `AXX+MEA+DAT${JSON.stringify(fields)}&`;
}

export function statusMessage(player: SimulatedPlayer, mode: number, volume: number, mute: boolean): string {
  const { recording, playlist, index, positionMs } = player;
  const fields = {
    type: '0',
    ch: '0',
    mode: String(mode),
    eq: '0',
    ...progressOf(player),
    offset_pts: String(positionMs),
    Title: escaped(recording?.title),
    Artist: escaped(recording?.artist),
    Album: escaped(recording?.album),
    alarmflag: '0',
    plicount: String(playlist.length),
    plicurr: String(recording ? index + 1 : 0),
    vol: String(volume),
    mute: String(Number(mute)),
    ...(recording?.album && { iuri: hex(artworkFor(recording.album)) }),
  };
  return `AXX+PLY+INF${JSON.stringify(fields)}&`;
}

export function deviceMessage(name: string): string {
  return `AXX+DEV+INFWSA50_0000;release;${name};${hex('Demo network')};-52;0;0&`;
}

export function infoMessage(name: string, inputs: readonly Input[], model: string): string {
  const bits = inputs.reduce((sum, { bit }) => (bit === undefined ? sum : sum + 2 ** bit), 0);
  const fields = {
    DeviceName: name,
    ssid: 'WSA50_0000',
    firmware: '4.6.0',
    project: model === PRODUCTS[0].id ? 'UP2STREAM_PRO_V3' : PRODUCTS.find(({ id }) => id === model)?.projects[0],
    plm_support: `0x${bits.toString(16)}`,
    preset_key: '10',
  };
  return `AXX+INF+INF${JSON.stringify(fields)}&`;
}
