import { createRequire } from 'node:module';
import type { SerialPort } from 'serialport';
import { messageOf } from '../errors';

export type SerialPortClass = typeof SerialPort;

/** Not imported, as it is optional and has native code that only a serial device needs. */
export function loadSerialPort(): SerialPortClass {
  try {
    return (createRequire(__filename)('serialport') as { SerialPort: SerialPortClass }).SerialPort;
  } catch (error) {
    const cause = messageOf(error).split('\n')[0];
    throw new Error(
      `The serialport module is missing. Run "npm install serialport" in Node-RED's user folder and restart it, or use a network bridge. (${cause})`,
      { cause: error },
    );
  }
}
