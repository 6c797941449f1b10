import { request } from '../../../../src/editor/api';
import { button, checkbox, element } from '../../../../src/editor/dom';
import { t } from '../../../../src/editor/text';
import type { TrafficLine } from '../../../../src/red/editor-api';

const MAX_ROWS = 200;
const ICONS = { out: 'long-arrow-right', in: 'long-arrow-left', dropped: 'times' };
const TIME = {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
  hourCycle: 'h23',
} as const;

/** The bytes on the wire and their meaning. The runtime records them only while this keeps asking. */
export class WireMonitor {
  readonly root = element('details', 'hifi-monitor');
  private readonly rows = element('div', 'hifi-traffic hifi-hide-idle').attr({
    role: 'log',
    'aria-live': 'off',
    'aria-label': t('monitor.title'),
    tabindex: 0,
  });
  private readonly note = element('p', 'hifi-muted').attr('role', 'status');
  private lastSerial = 0;
  private isPaused = false;
  private isAsking = false;

  constructor(private readonly path: string) {
    const tools = element('div', 'hifi-buttons').append(
      checkbox(t('monitor.pause'), false, (isOn) => (this.isPaused = isOn)),
      checkbox(t('monitor.idle'), true, (isOn) => this.rows.toggleClass('hifi-hide-idle', isOn)).attr(
        'title',
        t('monitor.idleHint'),
      ),
      button(t('monitor.clear'), () => this.rows.empty(), 'trash'),
      button(t('monitor.copy'), () => void this.copyReport(), 'clipboard'),
    );
    this.root.append(element('summary', '', t('monitor.title')), tools, this.note, this.rows);
  }

  async refresh(): Promise<void> {
    if (!this.root.prop('open') || this.isAsking) return;
    this.isAsking = true;
    // A pause keeps the recording alive, so that the report is whole and the list catches up afterwards.
    const after = this.isPaused ? Number.MAX_SAFE_INTEGER : this.lastSerial;
    const lines = await request<TrafficLine[]>(`${this.path}/traffic?after=${after}`).catch((): TrafficLine[] => []);
    this.isAsking = false;
    const list = this.rows[0];
    if (lines.length === 0 || this.isPaused || !list) return;
    this.lastSerial = lines.at(-1)?.serial ?? this.lastSerial;
    const wasAtEnd = list.scrollHeight - list.scrollTop - list.clientHeight < 20;
    this.rows.append(lines.map(rowOf));
    // Counted apart, so that hidden polls do not push out the lines that matter.
    for (const kind of ['.hifi-idle', ':not(.hifi-idle)']) this.rows.children(kind).slice(0, -MAX_ROWS).remove();
    // A line that someone has opened stays where it is.
    if (wasAtEnd && this.rows.children('[open]').length === 0) list.scrollTop = list.scrollHeight;
  }

  private async copyReport(): Promise<void> {
    this.root.find('textarea').remove();
    try {
      const text = JSON.stringify(await request<object>(`${this.path}/report`), null, 1);
      if (RED.clipboard.copyText(text)) return void this.note.text(t('monitor.copied'));
      // Some browsers let a page copy only in the instant of a click.
      this.note.text(t('monitor.copyByHand'));
      element('textarea')
        .attr({ readonly: true, 'aria-label': t('monitor.copy') })
        .val(text)
        .insertAfter(this.note)
        .trigger('select');
    } catch (error) {
      this.note.text((error as Error).message);
    }
  }
}

/** One short line, which opens to the frame's fields and bytes. */
function rowOf({ time, direction, hex, length, summary, fields, idle }: TrafficLine): JQuery {
  const word = t(`monitor.${direction}`);
  const [type, ...rest] = fields;
  return element('details', idle ? 'hifi-idle' : '')
    .attr('data-direction', direction)
    .append(
      element('summary').append(
        element('span', 'hifi-muted', new Date(time).toLocaleTimeString(undefined, TIME)),
        element('i', `fa fa-${ICONS[direction]}`).attr({ role: 'img', title: word, 'aria-label': word }),
        element('span', '', summary),
      ),
      element('p').append(element('b', '', word), ' ', element('span', '', type ?? summary)),
      ...rest.map((field) => element('p', '', field)),
      element('p', 'hifi-muted', length === undefined ? hex : `${hex}…`),
    );
}
