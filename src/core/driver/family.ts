import type { Frame } from '../framing/framer';
import type { Model, Options } from '../model/model';
import type { Simulator, SimulatorHost } from '../simulation/simulator';
import type { Detection } from './detection';
import type { Driver, DriverContext } from './driver';

/** A line in the catalogue. The description is built on first use, to keep Node-RED's start short. */
export interface ModelEntry<M extends Model = Model, F extends Frame = Frame> {
  id: string;
  name: string;
  /** Later versions that this entry also serves, such as `MKII`. */
  editions?: readonly string[];
  /** `options` have been checked against the schemas that `build({})` gives. */
  build(options: Options): M;
  createDriver(context: DriverContext<M, F>): Driver<F>;
  createSimulator(host: SimulatorHost<M>): Simulator;
  /** Its simulator's switches for other readings of the vendor's document. The driver must be safe under each. */
  quirks?: readonly string[];
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each entry has its own model and frame types
export type AnyModelEntry = ModelEntry<any, any>;

export interface Family {
  /** Its palette node is `hifi-<id>`. */
  id: string;
  brand: string;
  /** The icon of its palette node, such as `font-awesome/fa-sliders`. */
  icon: string;
  models: readonly AnyModelEntry[];
  detection: Detection;
}
