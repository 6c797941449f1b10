import type { Message } from './messages';
import type { Request } from './requests';

export interface Sending {
  isRefusedBy(message: Message): boolean;
  /** Call when its reply is no longer awaited. */
  end: () => void;
}

/**
 * "Unknown command" does not name its command, and can come after the next one has gone out. It belongs to the last
 * optional command while that is unanswered, else to the command that was sent last.
 */
export class Blame {
  private latest: Sending | undefined;
  private suspect: Sending | undefined;

  begin({ optional }: Request): Sending {
    const sending: Sending = {
      isRefusedBy: ({ type }) => type === 'unknownCommand' && (this.suspect ?? this.latest) === sending,
      end: () => {
        if (this.suspect === sending) this.suspect = undefined;
      },
    };
    this.latest = sending;
    if (optional) this.suspect = sending;
    return sending;
  }
}
