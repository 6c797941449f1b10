import { badValue } from '../../../../src/core/kit';
import type { Category } from '../../codec/codes';
import { readNumber } from '../../codec/decode';
import { ipodBody } from '../../codec/encode';
import type { NexusLine } from '../exchange';
import type { NameReader } from '../name-reader';
import type { IpodControl } from './control';

export interface PageRequest {
  category: Category;
  start: number;
  count: number;
}

/** Browses the database of the iPod that is held. It lists and selects only in the category that it counted last. */
export class IpodLibrary {
  private counted: { category: Category; total: number; term: number } | undefined;

  constructor(
    private readonly control: IpodControl,
    private readonly nameReader: NameReader,
  ) {}

  async clear(line: NexusLine): Promise<void> {
    this.counted = undefined;
    await this.control.send(line, ipodBody.reset);
  }

  async count(line: NexusLine, category: Category): Promise<number> {
    this.counted = undefined;
    const total = await this.control.request(line, ipodBody.count(category), readNumber);
    this.counted = { category, total, term: this.control.term };
    return total;
  }

  /** A list has no end mark, so a page is cut to the records that exist. */
  async list(line: NexusLine, { category, start, count }: PageRequest) {
    const total = await this.total(line, category);
    const length = Math.min(count, total - start);
    const read = () => this.nameReader.list(line, ipodBody.list(category, start, length), length);
    return { category, start, total, names: length > 0 ? await this.control.use(read) : [] };
  }

  async select(line: NexusLine, category: Category, index: number): Promise<void> {
    const total = await this.total(line, category);
    if (index >= total) {
      const advice = total > 0 ? `Use 0 to ${total - 1}.` : 'It has none: send ipodClearSelection to widen it.';
      throw badValue(`The iPod's selection has no ${category} ${index}. ${advice}`);
    }
    this.counted = undefined;
    await this.control.send(line, ipodBody.select(category, index));
  }

  private async total(line: NexusLine, category: Category): Promise<number> {
    const { counted } = this;
    const isCurrent = counted?.category === category && counted.term === this.control.term;
    return isCurrent ? counted.total : this.count(line, category);
  }
}
