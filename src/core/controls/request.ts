import type { Caller, Result } from '../connection/command';
import type { VolumeUnit } from '../input/volume';

/** What a node asks of a device. Everything but `caller` and `unit` is as the user gave it, and unchecked. */
export interface Request {
  caller: Caller;
  value?: unknown;
  zone?: unknown;
  tuner?: unknown;
  /** For a family's own commands. */
  command?: unknown;
  /** For sound. */
  setting?: unknown;
  /** For volumes. The default is percent. */
  unit?: VolumeUnit;
}

/** Queues a command whose value has been checked. */
export type Start = () => Promise<Result>;
