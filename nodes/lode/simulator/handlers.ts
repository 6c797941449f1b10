import { MAX_LEVEL } from '../codec/codes';
import type { DeckReport } from './deck';
import type { House, Player } from './house';
import { found, numberIn, Refusal } from './syntax';

export interface Call {
  house: House;
  player: Player;
  /** Those after the player's name. */
  fields: string[];
  playerNamed(name: string | undefined): Player;
}

type Handler = (call: Call) => void;

const MUTE_WORDS = ['OFF', 'ON', '0', '1'];

export const SERVER_HANDLERS: Readonly<Record<string, (house: House) => void>> = {
  '#PING': (house) => house.say('~ACK'),
  '?VERSION': (house) => house.say('~VERSION,1.5,1.5.6'),
  '?PLAYERS': (house) => house.reportPlayers(),
  '?ZONES': (house) => house.reportGroups(),
  '?SEARCHCRITERIA': (house) => house.say(house.library.criteria()),
};

function query(report: DeckReport): Handler {
  return ({ house, player }) => house.report(player, report);
}

function regroup(change: Handler): Handler {
  return (call) => {
    change(call);
    call.house.reportGroups();
  };
}

const indexIn = ({ deck }: Player, field: string | undefined) => numberIn(field, 1, deck.queue.length) - 1;

export const PLAYER_HANDLERS: Readonly<Record<string, Handler>> = {
  '#ADDMEMBER': regroup((call) => call.house.join(call.playerNamed(call.fields[0]), call.player)),
  '#REMOVEMEMBER': regroup(({ house, player }) => house.leave(player)),
  '#REMOVEALLMEMBERS': regroup(({ house, player }) => {
    for (const member of house.groupOf(player).slice(1)) house.leave(member);
  }),
  '#PARTYMODE': regroup(({ house, player }) => {
    for (const member of house.players) house.join(member, player);
  }),

  '?VOLUME': ({ house, player }) => house.reportVolume(player),
  '#VOLUME': ({ house, player, fields }) => {
    const level = numberIn(fields[0], 0, MAX_LEVEL);
    if (!player.fixed) player.level = level;
    house.reportVolume(player);
  },
  '?MUTE': ({ house, player }) => house.reportMute(player),
  '#MUTE': ({ house, player, fields }) => {
    player.muted = ['ON', '1'].includes(found(MUTE_WORDS.find((word) => word === fields[0])));
    house.reportMute(player);
  },

  '?TRANSPORT': query('TRANSPORT'),
  '?TRACK': query('TRACK'),
  '?NEXTTRACK': query('NEXTTRACK'),
  '?PLAYMODE': query('PLAYMODE'),
  '#PLAY': ({ player }) => player.deck.play(),
  '#PAUSE': ({ player }) => player.deck.pause(),
  '#NEXT': ({ player }) => player.deck.next(),
  '#PREVIOUS': ({ player }) => player.deck.previous(),
  '#PLAYMODE': ({ player, fields }) => player.deck.setMode(fields[0]),
  '#SEEK': ({ player, fields: [part, whole] }) =>
    player.deck.moveTo((_, duration) => (duration * numberIn(part, 0)) / numberIn(whole, 1)),
  '#FASTFORWARD': ({ player, fields }) => player.deck.moveTo((position) => position + numberIn(fields[0], 0)),
  '#REWIND': ({ player, fields }) => player.deck.moveTo((position) => position - numberIn(fields[0], 0)),

  '#BROWSE': ({ house, fields }) => house.say(house.library.browse(fields)),
  '#SEARCH': ({ house, fields }) => house.say(house.library.search(fields)),
  '#PLAYNOW': ({ house, player, fields }) => {
    player.deck.replace(house.library.songsAt(fields[0]));
    player.deck.play();
  },
  '#PLAYNEXT': ({ house, player, fields }) => player.deck.add(house.library.songsAt(fields[0]), 'next'),
  '#ADDTOQUEUE': ({ house, player, fields }) => player.deck.add(house.library.songsAt(fields[0]), 'last'),
  '#REPLACEQUEUE': ({ house, player, fields }) => {
    const songs = house.library.songsAt(fields[0]);
    if (songs.some(({ duration }) => duration === 0)) throw new Refusal();
    player.deck.replace(songs);
  },
  '#ADDTOFAV': ({ house, fields }) => house.library.setFavourite(fields[0], true),
  '#DELETEFAV': ({ house, fields }) => house.library.setFavourite(fields[0], false),
  '#RENAMEPLAYLIST': ({ house, fields: [id, , name] }) => house.library.renamePlaylist(id, name),
  '#DELETEPLAYLIST': ({ house, fields }) => house.library.deletePlaylist(fields[0]),

  '?QUEUE': ({ house, player, fields: [index, count] }) => house.reportQueue(player, index, count),
  '?CURRENTQUEUEITEM': ({ house, player }) => house.tell(player, 'CURRENTQUEUEITEM', player.deck.item),
  '#CLEARQUEUE': ({ player }) => player.deck.replace([]),
  '#PLAYQUEUE': ({ house, player, fields }) => {
    player.deck.select(indexIn(player, fields[0]));
    player.deck.play();
    house.report(player, 'QUEUECHANGED');
  },
  '#REMOVEFROMQUEUE': ({ player, fields }) => player.deck.remove(indexIn(player, fields[0])),
  '#REORDERTRACKINQUEUE': ({ house, player, fields: [from, to] }) => {
    player.deck.reorder(indexIn(player, from), indexIn(player, to));
    house.reportQueue(player, '0', String(player.deck.queue.length));
    house.report(player, 'QUEUECHANGED');
  },
  '#SAVEQUEUE': ({ house, player, fields }) => {
    house.library.savePlaylist(fields[0], player.deck.queue);
    house.report(player, 'QUEUECHANGED');
  },
};
