import { type Link, LINKS, ZONES } from '../codec/codes';
import type { Linkage } from '../codec/frames';

/** What we want of the controller's internal links. It forgets them in a restart, so they are kept here. */
export class Linkages {
  private readonly wanted = new Map<Link, Linkage>([
    ['display', { link: 'display', peek: [...ZONES], cut: [] }],
    ['keys', { link: 'keys', peek: [...ZONES], cut: [] }],
  ]);
  private readonly everCut = new Set<Link>();

  /** Call before sending. A restore counts at once and a cut only when acknowledged, so a lost answer cuts nothing. */
  sending({ link, cut }: Linkage): void {
    const before = this.of(link);
    this.wanted.set(link, { ...before, cut: before.cut.filter((zone) => cut.includes(zone)) });
    if (cut.length > 0) this.everCut.add(link);
  }

  accepted({ link, peek, cut }: Linkage): void {
    this.wanted.set(link, { link, peek, cut });
  }

  of(link: Link): Linkage {
    return this.wanted.get(link) ?? { link, peek: [], cut: [] };
  }

  /** The linkage as it would be with one zone changed. One packet sets all four. */
  changed(link: Link, list: 'peek' | 'cut', zone: string, included: boolean): Linkage {
    const linkage = this.of(link);
    const others = linkage[list].filter((each) => each !== zone);
    return { ...linkage, [list]: included ? [...others, zone] : others };
  }

  isCut(link: Link, zone: string): boolean {
    return this.of(link).cut.includes(zone);
  }

  toRenew(): Link[] {
    return LINKS.filter((link) => this.wanted.has(link));
  }

  toRestore(): Linkage[] {
    return [...this.everCut].map((link) => ({ ...this.of(link), cut: [] }));
  }
}
