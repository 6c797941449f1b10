import { toHex } from '../../../../src/core/kit';
import type { HexModel } from '../models/model';
import { isCommandType, rowOf } from '../models/rows';
import { SPECS } from '../models/specs';
import { PRINTED_FLAGS, TYPES } from './codes';
import { readAmplifier } from './display/amplifier';
import type { SourceLabels } from './display/labels';
import { readPlayer } from './display/player';
import { indicatorsOf, textOf } from './display/reading';
import { readModules, readTuner } from './display/tuner';
import type { DisplayFrame, HexFrame, Packet } from './frames';

/** A unit often sends the same display again, and then its reading is used again. Frames must not be changed. */
export function createDecoder(model: HexModel, labels: SourceLabels): (packet: Packet) => HexFrame {
  let last: { packet: Packet; frame: HexFrame } | undefined;
  return (packet) => {
    if (!last || !isSamePacket(last.packet, packet)) last = { packet, frame: decode(model, labels, packet) };
    return last.frame;
  };
}

function isSamePacket(a: Packet, b: Packet): boolean {
  if (a.unitId !== b.unitId || a.type !== b.type || a.data.length !== b.data.length) return false;
  // For so few bytes, a loop is faster than a native call.
  for (let index = 0; index < a.data.length; index++) if (a.data[index] !== b.data[index]) return false;
  return true;
}

function decode(model: HexModel, labels: SourceLabels, packet: Packet): HexFrame {
  const { unitId, type, data } = packet;
  const { layout } = model.spec;
  const isOurs = unitId === model.spec.unitId;
  if (type === TYPES.display && layout.flagsAt === 'apart' && (isOurs || unitId === PRINTED_FLAGS.unitId)) {
    const isFlags = data.length === layout.flags || data.length === PRINTED_FLAGS.size;
    if (isFlags) return { type: 'indicators', indicators: indicatorsOf(layout, data.subarray(0, layout.flags)) };
  }
  if (!isOurs) {
    const other = SPECS.find((spec) => spec.unitId === unitId);
    return { type: 'otherUnit', unitId, ...(other && { model: other.name }), messageType: type, data: toHex(data) };
  }
  const frame = type === TYPES.display ? decodeDisplay(model, labels, data) : decodeOther(model, packet);
  return frame ?? { type: 'unknown', messageType: type, data: toHex(data) };
}

function decodeDisplay(model: HexModel, labels: SourceLabels, data: Buffer): DisplayFrame | undefined {
  const { style, chars, flags: flagCount, flagsAt } = model.spec.layout;
  if (flagsAt === 'apart') {
    const isText = data.length === chars || data.length === chars + 1;
    return isText ? { type: 'display', ...readAmplifier(model, labels, data, Buffer.alloc(0)) } : undefined;
  }
  if (data.length !== chars + flagCount) return undefined;
  const text = flagsAt === 'first' ? data.subarray(flagCount) : data.subarray(0, chars);
  const flags = flagsAt === 'first' ? data.subarray(0, flagCount) : data.subarray(chars);
  switch (style) {
    case 'tuner':
      return { type: 'display', ...readTuner(model, text, flags) };
    case 'modules':
      return { type: 'display', ...readModules(model, text, flags) };
    case 'player':
      return { type: 'display', ...readPlayer(text, flags.readUInt8(0)) };
    default:
      return { type: 'display', ...readAmplifier(model, labels, text, flags) };
  }
}

function decodeOther(model: HexModel, { type, data }: Packet): HexFrame | undefined {
  const key = data[0];
  if (isCommandType(type) && key !== undefined && data.length === 1) {
    const { table, command, value } = rowOf(model, type, key) ?? {};
    const named = command === undefined ? {} : { table, command, ...(value !== undefined && { value }) };
    return { type: 'command', messageType: type, key, ...named };
  }
  const index = type - TYPES.firstText;
  if (index < 0 || type > TYPES.textEnd) return undefined;
  if (model.spec.layout.style === 'tuner') {
    return type === TYPES.textEnd
      ? { type: 'radioTextEnd' }
      : { type: 'radioText', block: index + 1, text: textOf(data) };
  }
  if (!model.spec.direct || index > 2) return undefined;
  return index === 0
    ? { type: 'triggers', data: toHex(data) }
    : { type: 'ipodText', line: index, text: textOf(data).trim() };
}
