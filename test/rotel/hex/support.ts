import { ScriptedRig } from '../../support/rig';

/** A frame from text and lists of bytes, built without the code under test. */
export function frame(unitId, type, ...parts) {
  const data = parts.flatMap((part) => (typeof part === 'string' ? [...Buffer.from(part, 'latin1')] : part));
  const body = [data.length + 2, unitId, type, ...data];
  body.push(body.reduce((sum, byte) => sum + byte) % 256);
  return Buffer.from([0xfe, ...body.flatMap((byte) => (byte === 0xfd || byte === 0xfe ? [0xfd, byte - 0xfd] : byte))]);
}

export const NUL = '\0'.repeat(21);

const twoLines =
  (unitId) =>
  (top, bottom = '', flags = [0, 0, 0, 0, 0]) =>
    frame(unitId, 0x20, top.padEnd(21), bottom.padEnd(21), flags);

export const rsx1067 = twoLines(0xc4);
export const rsp1570 = twoLines(0xa3);
export const rsx1055 = (text) => frame(0xc3, 0x20, text.slice(0, 13).padEnd(13), [0, 0, 0, 0, 0, 0, 0, 0]);
export const rx1050 = (text, flags = [0, 0]) => frame(0x60, 0x20, flags, text.slice(0, 11).padEnd(11));
export const rt955 = (text, flags) => frame(0x20, 0x20, flags, text.padEnd(11));
export const rcd1520 = (text, brightness = 0) => frame(0x40, 0x20, [brightness], text.padEnd(40));
export const rt1084 = (flags, corner, top) => frame(0x22, 0x20, flags, corner.padStart(5), top.padEnd(44));

export const isRefresh = (bytes) => bytes[3] === 0x10 && bytes[4] === 0xff;

/** A unit that answers Display Refresh with `rig.display`, and no other key. `show` changes and sends it. */
export async function showing(model, display, settings = {}) {
  const rig = new ScriptedRig(model, settings, (bytes) => (isRefresh(bytes) ? rig.display : undefined));
  rig.display = display;
  rig.show = (next) => rig.push((rig.display = next));
  await rig.tick(2000);
  rig.writes.length = 0;
  rig.changes.length = 0;
  return rig;
}

/** The type and key of each command since the last call, without Display Refresh. */
export function takeKeys(rig) {
  return rig.takeHex().flatMap((text) => (text.slice(9, 14) === '10 FF' ? [] : text.slice(9, 14)));
}

export const valuesOf = (rig, property, zone?) =>
  rig.changes.filter((change) => change.property === property && change.zone === zone).map(({ value }) => value);
