/** Which messages may change a property without asking for it, as units do: a level ends mute, a source wakes a zone. */
const SIDE_EFFECTS = {
  mute: ({ asks, operation }, to) =>
    to ? asks.fade || asks.ramp : operation !== 'mute' && !asks.get && !asks.save && !asks.stop,
  power: ({ asks }, to) => to && (asks.source || asks.media || asks.mute === false || asks.mute === 'toggle'),
  source: ({ asks }) => asks.media,
};
const ONCE_ONLY = ['toggle', 'next'];

/** Whether a message that was open asked for this change of power, mute or source. A toggle serves only once. */
export function wasAskedFor(property, change, open, changes, firstZone) {
  const { zone, to, properties } = change;
  // Power brings other changes with it, and zones can share a switch or a source.
  if (property !== 'power' && changes.some((each) => each.properties.includes('power'))) return true;
  if (property === 'power' && properties.includes('mute') && open.some(({ asks }) => 'mute' in asks)) return true;
  // A further zone needs the whole unit awake.
  if (
    property === 'power' &&
    to.power &&
    changes[0].zone === firstZone &&
    open.some(({ asks }) => asks.power || asks.restore)
  )
    return true;
  // The first zone's switch may be that of all. It is judged as that zone's.
  const firstWentOff = changes[0].zone === firstZone && changes[0].from.power && !changes[0].to.power;
  if (property === 'power' && !to.power && zone !== firstZone && firstWentOff) return true;
  const sharing = changes.filter((each) => each.properties.includes(property)).map((each) => each.zone);
  const candidates = open.filter((message) => message.spec || sharing.some((id) => message.concerns(id)));

  const asksFor = ({ asks }) => asks[property] === to[property] || asks.family || asks.restore;
  if (candidates.some((message) => asksFor(message) || SIDE_EFFECTS[property](message, to[property]))) return true;
  const toggles = candidates.filter(({ asks }) => ONCE_ONLY.includes(asks[property]));
  return takeToggle(toggles, zone, property);
}

/** Whether one of the messages has not yet toggled this. From now on it has. */
export function takeToggle(messages, zone, property) {
  const key = `${zone}/${property}`;
  return Boolean(messages.find(({ toggled }) => !toggled.has(key))?.toggled.add(key));
}
