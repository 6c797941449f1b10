import { parseBoolean } from '../core/input/values';
import type { ModelInfo, ZoneInfo } from '../red/editor-api';
import { followDevice } from './api';
import { ChoiceField } from './choice-field';
import { checkbox, hintUnder, showRow } from './dom';
import { t } from './text';
import { ValueField, type ValueOffer } from './value-field';
import { isAll, ZoneField, zonesIn } from './zone-field';

export interface DialogView {
  info: ModelInfo | undefined;
  /** The zones that the node names, and the first of them. */
  zones: ZoneInfo[];
  zone: ZoneInfo | undefined;
  /** The node says `all`, which leaves out the zones that lack its control. */
  isAll: boolean;
}

/** What differs between the dialogs of action nodes. */
export interface DialogPlan {
  /** A warning about the device as a whole. */
  problem?: string;
  /** Undefined hides the value. */
  value: ValueOffer | undefined;
  /** The zones to offer, if not all. */
  zones?: readonly string[];
  /** The node takes no list of zones. */
  oneZone?: boolean;
  tuners?: readonly string[];
}

let openValueField: ValueField | undefined;
/** Set once the user has ticked or cleared the box, so that a node saved without the property stays without it. */
let followZone: boolean | undefined;

/** Opens the shared dialog. `plan` runs whenever the device or the zone changes, and through the returned function. */
export function openActionDialog(node: EditorNode, plan: (view: DialogView) => DialogPlan): () => void {
  let info: ModelInfo | undefined;
  let loadProblem: string | undefined;
  const value = (openValueField = new ValueField(node));
  const zone = new ZoneField(update);
  const tuner = new ChoiceField($('#node-input-tuner'));
  const warnOfDevice = hintUnder($('#node-input-device'));
  followZone = undefined;
  const follow = checkbox(t('zone.follow'), parseBoolean(node.followZone) ?? false, (isOn) => (followZone = isOn));
  hintUnder(follow.appendTo('#hifi-follow-zone'))(t('zone.followHint'));

  function update() {
    const zones = (info && zonesIn(info, zone.value)) ?? [];
    const planned = plan({ info, zones, zone: zones[0], isAll: info !== undefined && isAll(info, zone.value) });
    warnOfDevice(loadProblem ?? planned.problem, true);
    const blank = t(info?.namedZones ? 'zone.playerFromMessage' : 'zone.fromMessage');
    zone.offer(info, { blank, only: planned.zones, several: planned.oneZone ? undefined : 'listOrAll' });
    const hasZone = planned.zones?.length !== 0;
    zone.show(hasZone || zone.value !== '');
    showRow(follow, hasZone && zone.value === '' && (info?.zones.length !== 1 || info.namedZones));
    const tuners = info?.tuners?.filter(({ id }) => planned.tuners?.includes(id)) ?? [];
    tuner.offer([
      { value: '', label: t('zone.tunerFromMessage') },
      ...tuners.map(({ id, label }) => ({ value: id, label })),
    ]);
    tuner.show(tuners.length > 0 || tuner.value !== '');
    value.show(planned.value !== undefined);
    value.offer(planned.value ?? {});
  }

  // After the caller has finished setting up, as `plan` may use its fields.
  queueMicrotask(() => {
    update();
    followDevice(node, (loaded, problem) => {
      [info, loadProblem] = [loaded, problem];
      update();
    });
  });
  return update;
}

/** For a change of command, whose value would not fit the new one. */
export function dropLiteralValue(): void {
  openValueField?.dropLiteral();
}

export function saveActionDialog(this: EditorNode): void {
  openValueField?.saveTo(this);
  openValueField = undefined;
  if (followZone !== undefined) this.followZone = followZone;
}

/** The warning for a device or zone that lacks a control. */
export function lacks({ info, zones, isAll }: DialogView, control: ZoneInfo['controls'][number]): string | undefined {
  const lacking = zones.filter(({ controls }) => !controls.includes(control));
  const [zone] = lacking;
  if (!info || !zone || (isAll && lacking.length < zones.length)) return undefined;
  const key = info.zones.some(({ controls }) => controls.includes(control)) ? 'lacks.inZone' : 'lacks.inModel';
  return t(key, { model: `${info.brand} ${info.name}`, zone: zone.name, control: t(`node.${control}`) });
}

/** Choices whose labels are in the catalogue. */
export function words(...values: string[]) {
  return values.map((value) => ({ value, label: t(`word.${value}`) }));
}

/** A switch that can only be toggled is not offered on and off. */
export function switchPlan(view: DialogView, control: 'power' | 'mute'): DialogPlan {
  const positions = view.zone?.definite.includes(control) === false ? [] : ['on', 'off'];
  return { problem: lacks(view, control), value: { choices: words(...positions, 'toggle', 'get') } };
}
