import type { Connection } from '../connection/connection';
import type { PacedLine } from '../connection/paced-line';
import type { Driver } from '../driver/driver';
import type { HifiError } from '../errors';

/** What a device lends to a command for its turn. */
export class Lease {
  constructor(
    private readonly connection: Connection,
    readonly driver: Driver,
    readonly line: PacedLine,
    readonly endTurn: () => void,
    /** The sum of the steps that the command stands for, if there are several. */
    readonly mergedSteps: number | undefined,
  ) {}

  yieldToNewerLevel(): boolean {
    return this.connection.queue.yieldToNewerLevel();
  }

  /** The zone is coming on, so later commands must wait until the unit can hear them. */
  awaitStartUp(zone: string, wasOff: boolean): void {
    this.connection.awaitStartUp(zone, wasOff);
  }

  /** A timeout's cause, as far as the evidence goes. */
  explain(error: HifiError): string {
    return this.connection.explain(error);
  }
}
