// The forms of a device's settings, for the runtime and for the dialog's checks while typing.

export const FRAMING_PATTERN = '^[5-8][NEOMSneoms][12]$';
/** A name, an IPv4 address, or an IPv6 address with or without brackets. */
export const HOST_PATTERN = '^([^\\s/:@]+|\\[?[0-9a-fA-F]*:[0-9a-fA-F]*:[^\\s/]*)$';

export const NUMBER_RANGES = {
  baudRate: { type: 'integer', minimum: 50, maximum: 4_000_000 },
  port: { type: 'integer', minimum: 1, maximum: 65535 },
  maxVolume: { type: 'number', minimum: 0, maximum: 100 },
  poll: { type: 'number', minimum: 0, maximum: 86400 },
} as const;
