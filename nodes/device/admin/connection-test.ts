import {
  canBeAsked,
  type Configuration,
  Device,
  type Frame,
  LISTEN_MS,
  type Settings,
  type Traffic,
  UNIT,
} from '../../../src/core';
import type { TestResult } from '../../../src/red/editor-api';
import { holderOf, isWorking } from './port-sharing';

const ANSWER_MS = 8000;
/** After the first frame, a little longer tells us more to quote. */
const GATHER_MS = 700;

/**
 * Tries settings that may not be deployed. A running device that has the same port is asked in their place.
 * `edited` is the running device whose dialog is open.
 */
export async function testConnection(
  configuration: Configuration,
  running: Device[],
  edited?: Device,
): Promise<TestResult> {
  const { settings } = configuration;
  if (edited?.simulated && sameLine(edited.settings, settings)) return probeSimulator(edited);
  const holder = holderOf(settings, running);
  if (!holder) return probeNew(configuration);
  if (sameLine(holder.settings, settings) && holder.hasLink) return probe(holder, () => void holder.refresh());
  if (isWorking(holder)) return { verdict: 'taken', detail: holder.settings.name };
  return holder.lendPort(() => probeNew(configuration));
}

function sameLine(a: Settings, b: Settings): boolean {
  const key = ({ model, transport, baudRate, framing, options }: Settings) =>
    JSON.stringify([model, transport, baudRate, framing, options]);
  return key(a) === key(b);
}

async function probeSimulator(device: Device): Promise<TestResult> {
  if (!device.hasLink) return { verdict: 'closed', detail: device.problem ?? '' };
  if (canBeAsked(device.model)) return probe(device, () => void device.refresh());
  // A key press would change the state that the flow is working with.
  return { verdict: 'answered', detail: `${summary(device) || 'the simulator is connected'}.` };
}

async function probeNew(configuration: Configuration): Promise<TestResult> {
  const device = new Device(configuration);
  const simulator = device.simulated?.simulator;
  // Nobody can walk to a simulator.
  if (simulator && !canBeAsked(device.model)) device.once('status', () => simulator.panel('1', { power: false }));
  try {
    return await probe(device, () => device.start());
  } finally {
    await device.close();
  }
}

function probe(device: Device, begin: () => void): Promise<TestResult> {
  const { clock } = device;
  return new Promise((resolve) => {
    let heard: Frame | undefined;
    let garbage = false;
    const finish = () => {
      timer.cancel();
      device.off('traffic', onTraffic).off('status', onStatus);
      if (heard)
        resolve({
          verdict: 'answered',
          detail: `${summary(device) || JSON.stringify(heard).slice(0, 200)}. ${device.notice ?? ''}`.trim(),
        });
      else if (!device.hasLink) resolve({ verdict: 'closed', detail: device.problem ?? '' });
      else
        resolve({
          verdict: garbage ? 'garbage' : 'silent',
          detail: afterFirstSentence(device.whyUnanswered(garbage)),
        });
    };
    const finishSoon = () => {
      timer.cancel();
      timer = clock.after(GATHER_MS, finish);
    };
    const onTraffic = (traffic: Traffic) => {
      if (traffic.direction === 'dropped') garbage = true;
      if (traffic.direction !== 'in' || heard) return;
      heard = traffic.frame;
      finishSoon();
    };
    const onStatus = () => {
      if (device.status === 'offline') finish();
      else if (device.status === 'silent') finishSoon();
    };
    let timer = clock.after(canBeAsked(device.model) ? ANSWER_MS : LISTEN_MS, finish);
    device.on('traffic', onTraffic).on('status', onStatus);
    begin();
  });
}

/** The editor has its own first sentence for each verdict. */
function afterFirstSentence(text: string): string {
  return text.slice(text.indexOf('. ') + 2);
}

function summary(device: Device): string {
  const { state, zones, model } = device;
  const read = (property: string) => state.onLink({ zone: zones.ids[0] ?? '' }, property);
  const [power, source, volume, display] = [
    read('power'),
    read('source'),
    read('volume'),
    state.onLink(UNIT, 'display'),
  ];
  const shown = Array.isArray(display) ? display.join(' ').replace(/\s+/g, ' ').trim() : '';
  const parts = [
    model.namedZones && zones.ids.length > 0 && `players ${zones.ids.join(', ')}`,
    typeof power === 'boolean' && (power ? 'power on' : 'standby'),
    typeof source === 'string' && `source ${source}`,
    typeof volume === 'number' && `volume ${volume} %`,
    shown && `display "${shown}"`,
  ].filter(Boolean);
  return parts.join(', ');
}
