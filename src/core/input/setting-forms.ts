// The forms of a device's settings, for the runtime and for the dialog's checks while typing.

export const FRAMING_PATTERN = '^[5-8][-,/ ]*[NEOMSneoms][-,/ ]*[12]$';
/** A name, an IPv4 address, or an IPv6 address with or without brackets. */
export const HOST_PATTERN = '^([^\\s/:@]+|\\[?[0-9a-fA-F]*:[0-9a-fA-F]*:[^\\s/]*)$';

export const NUMBER_RANGES = {
  baudRate: { type: 'integer', minimum: 50, maximum: 4_000_000 },
  port: { type: 'integer', minimum: 1, maximum: 65535 },
  maxVolume: { type: 'number', minimum: 0, maximum: 100 },
  poll: { type: 'number', minimum: 0, maximum: 86400 },
} as const;

const USUAL_BAUD_RATES = [1200, 2400, 4800, 9600, 14_400, 19_200, 28_800, 38_400, 57_600, 115_200, 230_400];

/** "115,200" and "9600 baud" as plain digits. Only a usual rate is taken so: "300,600" could be two. */
export function plainBaudRate(text: string): string {
  const number = text.trim().replace(/(?<=\d)\s?(baud|bd|bps)$/i, '');
  const joined = number.replace(/[.,'’\s](?=\d{3}$)/, '');
  return USUAL_BAUD_RATES.includes(Number(joined)) ? joined : number;
}

/**
 * For a host that is meant as an IPv4 address and is not written as one: what is wrong, and the likely address.
 * The system's resolver would take many of these for another address, such as 010 for 8.
 */
export function addressProblem(host: string): string | undefined {
  const parts = host.split(/[.,;\s]+/).filter(Boolean);
  if (parts.length === 0 || !parts.every((part) => /^(\d+|0x[\da-f]+)$/i.test(part))) return undefined;
  const numbers = parts.map(Number);
  if (numbers.some((number) => number > 255)) return 'Each of the four numbers of an IP address is from 0 to 255.';
  const likely = [...numbers, 0, 0]
    .slice(0, 3)
    .concat(numbers[3] ?? 1)
    .join('.');
  if (numbers.length !== 4) return `An IP address has four numbers, like "${likely}".`;
  return likely === host ? undefined : `Write an IP address with points, and no leading zeros: "${likely}".`;
}
