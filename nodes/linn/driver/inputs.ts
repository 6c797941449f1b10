import { refused, show, unsupported } from '../../../src/core/kit';
import { inputOf, INPUTS, SOURCE_KINDS, sourceOf, ZONE } from '../codec/codes';
import type { LinnFrame } from '../codec/frames';
import * as requests from '../codec/requests';
import { INPUT_SETTINGS, type SettingValue } from '../codec/settings';
import type { Exchange, LinnContext, LinnLine } from './exchange';

type Fact = keyof typeof INPUT_SETTINGS;

/** What is known of the five inputs, and every way to choose one. Under a ceiling, one at unity gain is refused. */
export class Inputs {
  private readonly facts = new Map<string, SettingValue>();

  constructor(
    private readonly context: LinnContext,
    private readonly exchange: Exchange,
  ) {}

  /** Unity gain ignores the volume, and so the ceiling. */
  private get isGuarded(): boolean {
    return this.context.ceilingOf(ZONE.zone) < 100 && !this.context.settings.unsafe;
  }

  known(input: number, fact: Fact): SettingValue | undefined {
    return this.facts.get(`${input} ${fact}`);
  }

  learn(input: number, fact: string, value: SettingValue): void {
    this.facts.set(`${input} ${fact}`, value);
    if (fact !== 'name') return;
    const { model } = this.context;
    const zones = model.zones.map((zone) => ({
      ...zone,
      sources: zone.sources.map((source) => {
        const name = this.known(inputOf(source.id), 'name');
        return name && name !== 'UNKNOWN'
          ? { ...source, label: String(name), aliases: [source.label, ...(source.aliases ?? [])] }
          : source;
      }),
    }));
    this.context.setZones(zones);
  }

  async choose(line: LinnLine, input: number): Promise<LinnFrame> {
    if (this.isGuarded) await this.guard(line, input);
    return this.exchange.send(line, requests.listenTo(input));
  }

  async chooseNeighbour(line: LinnLine, direction: 1 | -1): Promise<LinnFrame> {
    if (!this.isGuarded || (await this.forbidden(line)).length === 0) {
      return this.exchange.send(line, requests.listenToNeighbour(direction));
    }
    // The unit's own step could land on unity gain, so the neighbour is worked out here and chosen by its number.
    const reply = await this.exchange.ask(line, requests.ASK.source);
    let input = reply.type === 'source' ? inputOf(reply.source) : 1;
    for (let tries = 0; tries < INPUTS.length; tries++) {
      input = ((input - 1 + direction + INPUTS.length) % INPUTS.length) + 1;
      if ((await this.read(line, input, 'type')) !== 'none') break;
    }
    return this.choose(line, input);
  }

  async chooseKind(line: LinnLine, kind: string): Promise<LinnFrame> {
    const types = SOURCE_KINDS[kind];
    const mayBeOfKind = (type: SettingValue | undefined) => !types || !type || types.includes(String(type));
    for (const input of await this.forbidden(line)) {
      if (mayBeOfKind(await this.read(line, input, 'type'))) throw this.tooLoud(input);
    }
    const reply = await this.exchange.send(line, requests.listenToKind(kind));
    if (reply.type !== 'source') return reply;
    // With no such input the unit names the one that it stays on.
    const input = inputOf(reply.source);
    if (!types || types.includes(String(this.known(input, 'type')))) return reply;
    if (mayBeOfKind(await this.read(line, input, 'type'))) return reply;
    throw refused(`The unit has no input of the type ${kind}, and stays on ${reply.source}. Choose one by its number.`);
  }

  async chooseName(line: LinnLine, given: string): Promise<LinnFrame> {
    const name = given.toUpperCase().replace(/ +/g, ' ');
    for (const input of await this.forbidden(line)) {
      // How exactly the unit compares names is not known, so a part of one counts too.
      if (String((await this.read(line, input, 'name')) ?? name).includes(name)) throw this.tooLoud(input);
    }
    const reply = await this.exchange.send(line, requests.listenToName(name));
    const chosen = reply.type === 'namedSource' ? reply.name : null;
    // The reply does not say which input has the name.
    if (chosen?.includes(name)) return this.exchange.ask(line, requests.ASK.source);
    if (chosen) throw refused(`The unit did not choose ${show(name)}, and stays on ${show(chosen)}. Choose another.`);
    const names = INPUTS.map((input) => this.known(input, 'name')).filter(Boolean);
    throw refused(
      `The unit has no input named ${show(name)}.${names.length > 0 ? ` It has: ${names.join(', ')}.` : ''}`,
    );
  }

  async guard(line: LinnLine, input: number): Promise<void> {
    if (await this.isForbidden(line, input)) throw this.tooLoud(input);
  }

  /** Unity gain is set at the front panel and never announced, so a "no" is asked for again each time. */
  private async isForbidden(line: LinnLine, input: number): Promise<boolean> {
    if (!this.isGuarded) return false;
    if (this.known(input, 'unityGain') === true) return true;
    // One unanswered question may be noise, so it is asked until it is answered or given up.
    do await this.read(line, input, 'unityGain');
    while (!this.answers('unityGain') && !this.context.optional.isGivenUp('unityGain'));
    return this.known(input, 'unityGain') === true;
  }

  private async forbidden(line: LinnLine): Promise<number[]> {
    const inputs: number[] = [];
    for (const input of INPUTS) if (await this.isForbidden(line, input)) inputs.push(input);
    return inputs;
  }

  async read(line: LinnLine, input: number, fact: Fact): Promise<SettingValue | undefined> {
    const question = requests.inputSetting(input, INPUT_SETTINGS[fact]);
    // Once the unit has answered this for any input, silence is a lost reply and must not let a choice through.
    if (this.answers(fact)) await this.exchange.askIfKnown(line, question);
    else await this.exchange.askOptional(line, question, fact);
    return this.known(input, fact);
  }

  private answers(fact: Fact): boolean {
    return INPUTS.some((input) => this.known(input, fact) !== undefined);
  }

  private tooLoud(input: number): Error {
    const ceiling = this.context.ceilingOf(ZONE.zone);
    return unsupported(
      `The source ${sourceOf(input)} is at unity gain, which plays at about 90 whatever the ceiling of ${ceiling} %. To allow it, turn on "unsafe" in the device.`,
    );
  }
}
