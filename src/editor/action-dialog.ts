import type { ModelInfo, ZoneInfo } from '../red/editor-api';
import { followDevice } from './api';
import { ChoiceField } from './choice-field';
import { hintUnder } from './dom';
import { t } from './text';
import { ValueField, type ValueOffer } from './value-field';
import { zoneChoices, zoneHint, zoneIn } from './zone-field';

export interface DialogView {
  info: ModelInfo | undefined;
  zone: ZoneInfo | undefined;
}

/** What differs between the dialogs of action nodes. */
export interface DialogPlan {
  /** A warning about the device as a whole. */
  problem?: string;
  /** Undefined hides the value. */
  value: ValueOffer | undefined;
  /** The zones to offer, if not all. */
  zones?: readonly string[];
  tuners?: readonly string[];
}

let openValueField: ValueField | undefined;

/** Opens the shared dialog. `plan` runs whenever the device or the zone changes, and through the returned function. */
export function openActionDialog(node: EditorNode, plan: (view: DialogView) => DialogPlan): () => void {
  let info: ModelInfo | undefined;
  let loadProblem: string | undefined;
  const value = (openValueField = new ValueField(node));
  const zone = new ChoiceField($('#node-input-zone'), update);
  const tuner = new ChoiceField($('#node-input-tuner'));
  const warnOfDevice = hintUnder($('#node-input-device'));
  const hintOfZone = hintUnder(zone.input);

  function update() {
    const planned = plan({ info, zone: info && zoneIn(info, zone.value) });
    warnOfDevice(loadProblem ?? planned.problem, true);
    zone.offer(zoneChoices(info, t(info?.namedZones ? 'zone.playerFromMessage' : 'zone.fromMessage'), planned.zones));
    zone.show(planned.zones?.length !== 0 || zone.value !== '');
    if (info?.namedZones && !info.zonesUnknown && zone.value === '') hintOfZone(t('zone.playerNeeded'));
    else hintOfZone(...zoneHint(info, zone.value));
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
    followDevice((loaded, problem) => {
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
}

/** The warning for a device or zone that lacks a control. */
export function lacks({ info, zone }: DialogView, control: ZoneInfo['controls'][number]): string | undefined {
  if (!info || !zone || zone.controls.includes(control)) return undefined;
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
