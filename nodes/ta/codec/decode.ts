import { ACK_RESULTS, BIT, E_SERIES_SOURCE_CODES, K1AV_SOURCE_CODES, type SourceCodes, type StatusType } from './codes';
import type { Ack, Status } from './frames';

export interface Layout {
  type: StatusType;
  /** The range of its length byte. */
  lengths: readonly [min: number, max: number];
  /** How many bytes come before its text, or its checksum. */
  fixedBytes: number;
  endsInText?: boolean;
  decode(data: Buffer, text: string): Status;
}

/** The status telegrams of one model. */
export interface Dialect {
  layouts: readonly Layout[];
  /** Some firmware leaves the address out. */
  addressOptional?: boolean;
}

const isSet = (byte: number, bit: number) => (byte & (1 << bit)) !== 0;

/** Each letter of `names` stands for one bit, from `firstBit` upwards. */
function namesOfBits(byte: number, firstBit: number, names: string): string[] {
  return [...names].filter((_, index) => isSet(byte, firstBit + index));
}

function sourcesOf(byte: number, codes: SourceCodes) {
  const nameOf = (code: number) => codes[code] ?? `code ${code}`;
  return { source: nameOf(byte & 0x0f), sourceCode: byte & 0x0f, recordSource: nameOf(byte >> 4) };
}

function volumesOf(data: Buffer, mask: number): Status {
  const volumes: Record<string, number> = {};
  data.forEach((byte, index) => (volumes[index + 1] = byte & mask));
  return { type: 'volumes', volumes };
}

export const K1AV_DIALECT: Dialect = {
  layouts: [
    {
      type: 'status',
      lengths: [6, 6],
      fixedBytes: 4,
      decode: ([outputs = 0, sources = 0, statusByte3 = 0, statusByte4 = 0]) => ({
        type: 'status',
        power: isSet(outputs, BIT.on),
        standby: isSet(outputs, BIT.standby),
        speakers: namesOfBits(outputs, 1, 'AB'),
        ...sourcesOf(sources, K1AV_SOURCE_CODES),
        loudness: isSet(statusByte3, BIT.loudness),
        toneBypass: isSet(statusByte3, BIT.flat),
        statusByte3,
        statusByte4,
      }),
    },
    { type: 'volumes', lengths: [4, 4], fixedBytes: 2, decode: (data) => volumesOf(data, 0xff) },
  ],
};

export const K8_DIALECT: Dialect = {
  addressOptional: true,
  layouts: [
    {
      type: 'status',
      lengths: [4, 23],
      fixedBytes: 2,
      endsInText: true,
      decode: ([outputs = 0, tone = 0], sourceName) => ({
        type: 'status',
        power: isSet(outputs, BIT.on),
        protection: isSet(outputs, BIT.k8.protection),
        headphones: isSet(outputs, BIT.k8.headphones),
        speakers: namesOfBits(outputs, 0, '1234'),
        loudness: isSet(tone, BIT.k8.loudness),
        toneBypass: !isSet(tone, BIT.k8.toneControl),
        sourceName,
      }),
    },
    { type: 'volumes', lengths: [5, 6], fixedBytes: 4, decode: (data) => volumesOf(data, 0x7f) },
    {
      type: 'format',
      lengths: [2, 45],
      fixedBytes: 0,
      endsInText: true,
      decode: (_, decodingFormat) => ({ type: 'format', decodingFormat }),
    },
  ],
};

export const E_SERIES_DIALECT: Dialect = {
  layouts: [
    {
      type: 'status',
      lengths: [5, 5],
      fixedBytes: 3,
      decode: ([outputs = 0, sources = 0, modes = 0]) => ({
        type: 'status',
        power: isSet(modes, BIT.on),
        standby: isSet(modes, BIT.standby),
        protection: isSet(outputs, BIT.eSeries.protection),
        speakers: namesOfBits(outputs, 1, 'ABCD'),
        onDelay: isSet(outputs, BIT.eSeries.onDelay),
        preOutputs: namesOfBits(outputs, 6, '12'),
        ...sourcesOf(sources, E_SERIES_SOURCE_CODES),
        loudness: isSet(modes, BIT.loudness),
        toneBypass: isSet(modes, BIT.flat),
        stereoMode: isSet(modes, BIT.eSeries.stereoMode),
        multiRoom: isSet(modes, BIT.eSeries.multiRoom),
      }),
    },
  ],
};

/** Undefined if `byte` is no answer to the command with this checksum. */
export function decodeAck(byte: number, checksum: number | undefined): Ack | undefined {
  if (checksum === undefined) return undefined;
  const result = ACK_RESULTS[(checksum - byte) & 0xff];
  return result && { type: 'ack', result, checksum };
}
