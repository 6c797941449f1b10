import type { Values } from '../../../../src/core/driver/state';
import { element } from '../../../../src/editor/dom';
import { asText, t } from '../../../../src/editor/text';
import type { LiveDevice, LiveZone } from '../../../../src/red/editor-api';
import { joined } from './widgets';

/** With more zones than this, each gets a small tile in place of a line. */
const MAX_LINES = 4;

let lists = 0;

/** Every zone at a glance. They are radio buttons, which choose the zone of the remote. */
export class ZoneList {
  readonly root = element('div', 'hifi-zones').attr({ role: 'radiogroup', 'aria-label': t('label.zone') });
  private readonly group = `hifi-zones-${++lists}`;
  private built = '';
  private chosenId = '';

  constructor(private readonly onChoice: () => void) {}

  /** Gives the chosen zone. */
  update({ zones: all, state }: LiveDevice): LiveZone | undefined {
    const zones = all.filter(({ hidden }) => !hidden);
    const chosen = zones.find(({ id }) => id === this.chosenId) ?? zones[0];
    const key = JSON.stringify(zones.map(({ id, name }) => [id, name]));
    if (key !== this.built) this.root.empty().append(zones.map((zone) => this.entry(zone)));
    this.built = key;
    const isTiled = zones.length > MAX_LINES;
    this.root.toggle(zones.length > 1).toggleClass('hifi-tiles', isTiled);
    zones.forEach((zone, index) => {
      const values = state?.zones[zone.id] ?? {};
      const entry = this.root.children().eq(index);
      entry.attr({ title: `${zone.name}: ${summary(zone, values)}`, 'data-power': asText(values.power) });
      entry.children('input').prop('checked', zone === chosen);
      entry.children('.hifi-muted').text(isTiled ? level(values) : summary(zone, values));
    });
    return chosen;
  }

  private entry({ id, name }: LiveZone): JQuery {
    const radio = element('input').attr({ type: 'radio', name: this.group });
    radio.on('change', () => {
      this.chosenId = id;
      this.onChoice();
    });
    return element('label').append(radio, element('span', 'hifi-zone-name', name), element('span', 'hifi-muted'));
  }
}

function level({ power, mute, volume }: Values): string {
  if (power === false) return t('sidebar.off');
  if (mute) return t('status.mute.true');
  return typeof volume === 'number' ? `${volume}\u00a0%` : '';
}

function summary(zone: LiveZone, values: Values): string {
  const { power, source, title } = values;
  if (power === false) return t('status.power.false');
  const playing = zone.sources.find(({ id }) => id === source)?.label ?? source ?? title;
  return joined([playing, level(values)]) || t(power ? 'status.power.true' : 'sidebar.unknown');
}
