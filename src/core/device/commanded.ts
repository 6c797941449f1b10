import type { Clock } from '../clock';

/** A slow unit's report of our own command may come this long after the command has ended. */
const AFTERGLOW_MS = 2000;

const SAME_CAUSE: Readonly<Record<string, string>> = { volumeNative: 'volume', band: 'preset', frequency: 'preset' };

interface Mark {
  zone: string | undefined;
  property: string;
  /** Infinity while the command runs. */
  until: number;
}

/** Which properties are changing because a flow asked, and not by a hand on the unit. */
export class Commanded {
  private readonly running = new Set<Mark>();
  private readonly ended = new Map<string, Mark>();

  constructor(private readonly clock: Clock) {}

  /** Without a zone, the mark holds for every zone. Call the result when the command ends. */
  begin(zone: string | undefined, properties: readonly string[]): () => void {
    const marks = properties.map((name) => ({ zone, property: SAME_CAUSE[name] ?? name, until: Infinity }));
    for (const mark of marks) this.running.add(mark);
    return () => {
      const now = this.clock.now();
      for (const [key, { until }] of this.ended) if (until < now) this.ended.delete(key);
      for (const mark of marks) {
        this.running.delete(mark);
        mark.until = now + AFTERGLOW_MS;
        this.ended.set(`${mark.property}/${zone ?? ''}`, mark);
      }
    };
  }

  has(zone: string | undefined, name: string): boolean {
    const property = SAME_CAUSE[name] ?? name;
    const now = this.clock.now();
    const covers = (mark: Mark) =>
      mark.property === property && mark.until >= now && (zone === undefined || (mark.zone ?? zone) === zone);
    for (const mark of this.running) if (covers(mark)) return true;
    for (const mark of this.ended.values()) if (covers(mark)) return true;
    return false;
  }
}
