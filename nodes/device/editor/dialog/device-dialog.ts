import { parseBoolean } from '../../../../src/core/input/values';
import { describeDevice, request } from '../../../../src/editor/api';
import { ChoiceField } from '../../../../src/editor/choice-field';
import { checkbox, fillSelect, focusAfterChoice, hintUnder, showRow, valueOf } from '../../../../src/editor/dom';
import { schemaField } from '../../../../src/editor/schema-form';
import { asText, isVariable, t } from '../../../../src/editor/text';
import type { BrandInfo, ModelInfo } from '../../../../src/red/editor-api';
import { ceilingHint } from './ceiling-hint';
import { DetectButton, type Found } from './detect-button';
import { Edits } from './edits';
import { addHostPicker, addPortPicker } from './pickers';
import { showResult } from './result';
import { showSourceTable, showZoneTable } from './tables';
import { wireTestButton } from './test-button';
import { field, modelsWithoutPort, USED_BY, validators } from './validators';

const PLAIN_FIELDS = ['name', 'model', 'transport', ...Object.keys(validators)];
/** In percent. A first flow with a mistake in it should not reach full volume. */
const FIRST_CEILING = '70';

export class DeviceDialog {
  private readonly edits: Edits;
  private readonly hosts;
  private readonly detect: DetectButton;
  private readonly brand = $('#hifi-brand');
  private readonly model = new ChoiceField(field('model'), () => void this.loadModel(true));
  private readonly transport = new ChoiceField(field('transport'), () => this.showFields());
  private readonly hints = new Map(PLAIN_FIELDS.map((name) => [name, hintUnder(field(name))]));
  private brands: BrandInfo[] = [];
  private info: ModelInfo | undefined;
  private loads = 0;
  /** True on a new device, until its owner types a ceiling. */
  private suggestsCeiling: boolean;

  constructor(private readonly node: EditorNode) {
    this.edits = new Edits(node);
    this.suggestsCeiling = !RED.nodes.node(node.id);
    field('maxVolume').on('input', () => (this.suggestsCeiling = false));
    addPortPicker(field('path'));
    this.hosts = addHostPicker(
      field('host'),
      () => valueOf(this.brand),
      (model) => void this.fillIn({ model, said: '' }),
    );
    this.detect = new DetectButton({
      place: () => this.place(),
      model: () => this.model.value,
      nameOf: (model) => this.chosenBrand?.models.find(({ id }) => id === model)?.name ?? model,
      fillIn: (found) => this.fillIn(found),
    });
    const needsKeyPress = () => this.info?.canBeAsked === false && this.transport.value !== 'simulator';
    wireTestButton(
      { settings: () => this.settings(), firstProblem: () => this.firstProblem(), needsKeyPress },
      this.detect,
    );
    const unsafe = checkbox(
      t('device.unsafe'),
      parseBoolean(node.unsafe) ?? false,
      (isOn) => (this.edits.changed.unsafe = isOn),
    );
    hintUnder(unsafe.appendTo('#hifi-unsafe'))(isVariable(node.unsafe) ? asText(node.unsafe) : t('device.unsafeHint'));
    for (const name of Object.keys(validators)) field(name).on('input', () => this.showHints());
    let brandChosen = Promise.resolve();
    this.brand.on('change', () => void (brandChosen = this.chooseBrand()));
    const address = field('path').add(field('host'));
    // A brand may change the connection, and with it the field that is shown.
    focusAfterChoice(this.brand, () => brandChosen.then(() => address));
    focusAfterChoice(this.transport.select, () => address);
    this.showFields();
    void this.loadBrands();
  }

  save(): void {
    Object.assign(this.node, this.edits.changed);
  }

  close(): void {
    this.detect.cancel();
  }

  private get chosenBrand(): BrandInfo | undefined {
    return this.brands.find(({ family }) => family === valueOf(this.brand));
  }

  /** Where Detect is to search, or what it lacks. The port is its to find, unless the owner has typed one. */
  private place(): SavedValues | string {
    const { chosenBrand: brand, transportInUse: transport } = this;
    if (!brand) return t('detect.needsBrand');
    const needed = transport === 'serial' ? 'path' : 'host';
    const verdict = validators[needed].call(this.node, valueOf(field(needed)), {});
    if (verdict !== true) return verdict;
    const { id, path, host, port } = this.settings();
    if (needed === 'host' && port === '' && (transport !== 'tcp' || !brand.hasOwnPort)) return t('invalid.port');
    return { id, family: brand.family, transport, path, host, port };
  }

  private async fillIn({ model, baudRate, port, options = {} }: Found): Promise<void> {
    this.model.value = model;
    if (baudRate) field('baudRate').val(baudRate).add(field('framing').val('')).trigger('change');
    if (port && !isVariable(valueOf(field('port')))) field('port').val(port).trigger('change');
    for (const [name, value] of Object.entries(options)) this.edits.setEntry('options', name, value);
    await this.loadModel(true);
  }

  private settings(): SavedValues {
    const { id, sourceNames, options, unsafe } = this.node;
    const typed = Object.fromEntries(PLAIN_FIELDS.map((name) => [name, valueOf(field(name))]));
    return { id, sourceNames, options, unsafe, ...typed, ...this.edits.changed };
  }

  private firstProblem(): string | undefined {
    if (this.model.value === '') return t('invalid.model');
    const verdicts = Object.entries(validators).map(([name, validate]) =>
      validate.call(this.node, valueOf(field(name)), {}),
    );
    return verdicts.find((verdict) => verdict !== true);
  }

  private async loadBrands(): Promise<void> {
    try {
      this.brands = await request<BrandInfo[]>('models');
    } catch (error) {
      return this.hints.get('model')?.((error as Error).message, true);
    }
    if (!this.brand[0]?.isConnected) return;
    const own = this.brands.find(({ models }) => models.some(({ id }) => id === this.model.value));
    const choices = this.brands.map(({ family, brand }) => ({ value: family, label: brand }));
    fillSelect(this.brand, [{ value: '', label: t('device.chooseBrand') }, ...choices], own?.family ?? '');
    this.offerModels();
    await this.loadModel(false);
  }

  private offerModels(): BrandInfo['models'] {
    const models = this.chosenBrand?.models ?? [];
    this.model.offer([
      { value: '', label: t('device.chooseModel') },
      ...models.map(({ id, name, editions }) => ({
        value: id,
        label: editions ? t('device.editions', { name, editions: editions.join(', ') }) : name,
      })),
    ]);
    return models;
  }

  private chooseBrand(): Promise<void> {
    const [first, second] = this.offerModels();
    this.hosts.clear();
    this.detect.cancel();
    this.model.value = first && !second ? first.id : '';
    return this.loadModel(true);
  }

  private async loadModel(byUser: boolean, keepRows = false): Promise<void> {
    const ticket = ++this.loads;
    const isListed = this.brands.some(({ models }) => models.some(({ id }) => id === this.model.value));
    const canLoad = isListed || isVariable(this.model.value);
    // Without the owner's names, as their table shows the unit's own beside them.
    const info = canLoad
      ? await describeDevice({ ...this.settings(), sourceNames: {}, zoneSettings: {} }).catch(() => undefined)
      : undefined;
    if (ticket !== this.loads || !this.brand[0]?.isConnected) return;
    this.info = info;
    if (info && !info.tcpPort) modelsWithoutPort.add(info.model);
    const { transports } = this;
    if (byUser && (info ?? this.chosenBrand) && !transports.includes(this.transport.value))
      this.transport.value = transports[0] ?? '';
    if (this.suggestsCeiling) field('maxVolume').val(info?.zones.some(({ volume }) => volume) ? FIRST_CEILING : '');
    if (!keepRows) this.showTables();
    this.showFields();
  }

  /** Those of the model, or of its brand while none is chosen. */
  private get transports(): string[] {
    return (this.info ?? this.chosenBrand)?.transports ?? ['serial', 'tcp', 'rfc2217', 'simulator'];
  }

  /** The model's usual one, where none was saved. */
  private get transportInUse(): string {
    return this.transport.value || (this.transports[0] ?? 'serial');
  }

  private showFields(): void {
    const { info } = this;
    const label = (kind: string) => t(`transport.${kind === 'tcp' && (!info || info.tcpPort) ? 'native' : kind}`);
    const usual =
      this.transport.value === ''
        ? [{ value: '', label: t('choice.usual', { value: label(this.transportInUse) }) }]
        : [];
    this.transport.offer([...usual, ...this.transports.map((kind) => ({ value: kind, label: label(kind) }))]);
    for (const [name, transports] of Object.entries(USED_BY)) {
      showRow(field(name), transports.includes(this.transportInUse) || isVariable(this.transportInUse));
      // Makes Node-RED check the field again.
      field(name).trigger('change');
    }
    this.hosts.button.toggle(this.chosenBrand?.canDiscover ?? false);
    $('#hifi-detect').toggle(this.transportInUse !== 'simulator');
    this.showHints();
    const usuals = {
      baudRate: info?.line?.baudRate,
      framing: info?.line?.framing,
      port: info?.tcpPort,
      poll: info?.pollSeconds ?? 0,
    };
    for (const [name, value] of Object.entries(usuals)) field(name).attr('placeholder', asText(value));
    // A field with something in it stays, or a wrong value could not be cleared.
    showRow(field('poll'), info?.canBeAsked === true || valueOf(field('poll')) !== '');
    const hasVolume = info?.zones.some(({ controls }) => controls.includes('volume')) ?? true;
    showRow(field('maxVolume'), hasVolume || valueOf(field('maxVolume')) !== '');
  }

  private showHints(): void {
    // A result is about the settings that were tested.
    showResult('');
    const { info, transportInUse } = this;
    const bridge = transportInUse === 'tcp' && info?.line && !info.tcpPort ? t('device.bridge', { ...info.line }) : '';
    const hasOwnPort = transportInUse === 'tcp' && (info ? info.tcpPort : this.chosenBrand?.hasOwnPort);
    const portHint = !hasOwnPort ? t('device.bridgePort') : info ? '' : t('detect.portHint');
    const usual: Record<string, [string, boolean]> = {
      model: [info ? t(`device.basis.${info.basis}`) : transportInUse === 'simulator' ? '' : t('detect.hint'), false],
      transport: [
        transportInUse === 'simulator' ? t('device.simulator') : `${info?.cable ?? ''} ${bridge}`.trim(),
        false,
      ],
      port: [portHint, false],
      maxVolume: ceilingHint(info, valueOf(field('maxVolume'))),
      poll: [t('device.pollHint'), false],
    };
    for (const [name, show] of this.hints) {
      const text = valueOf(field(name));
      const verdict =
        name in validators && text !== ''
          ? validators[name as keyof typeof validators].call(this.node, text, {})
          : true;
      if (verdict === true) show(...(usual[name] ?? ['', false]));
      else show(verdict, true);
    }
  }

  private showTables(): void {
    showZoneTable(this.info, this.edits);
    showSourceTable(this.info, this.edits);
    const optionRows = Object.entries(this.info?.options ?? {}).map(([name, option]) =>
      schemaField(option, option.title, this.edits.entries('options')[name], (value) => {
        this.edits.setEntry('options', name, value);
        // An option can move the scale that the ceiling is shown on.
        void this.loadModel(false, true);
      }),
    );
    $('#hifi-options').empty().append(optionRows);
  }
}
