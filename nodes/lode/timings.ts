import type { Timings } from '../../src/core/kit';

export const TIMINGS: Timings & { libraryMs: number; errorMs: number } = {
  // The protocol asks for no pause: the answer to each command paces the next.
  gapMs: 0,
  // The server passes a command on to a player, which may be on Wi-Fi.
  replyMs: 2000,
  // Browsing, searching and filling a queue may have to wait for a service on the internet.
  libraryMs: 10_000,
  // Replies are asynchronous, so a command's error can follow the answer to the ping behind it by this much.
  errorMs: 250,
  // No rest is needed after a missed reply, because a query ahead of the next command sets late replies apart.
  lateMs: 0,
  // Ends a list whose last line has a comma. It outlasts a TCP retransmission, and leaves half of `replyMs`.
  quietMs: 1000,
};
