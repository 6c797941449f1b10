import assert from 'node:assert/strict';
import { simulate } from '../../support/rig';

/** Each row is a command, its value, the bytes that Rotel's list gives for it, and perhaps a zone. */
function sends(model, rows, settings = {}) {
  it(`${model} ${JSON.stringify(settings)}`, async () => {
    const rig = await simulate(model, { unsafe: true, ...settings });
    for (const [command, value, bytes, zone] of rows) {
      await rig.command(command, value, { zone });
      assert.deepEqual(
        rig.writes.filter(({ label }) => label === command).map((write) => String(write.bytes)),
        [bytes],
        command,
      );
      rig.take();
    }
    assert.equal(rig.unit.missed.count, 0);
  });
}

const keys = (table) => Object.entries(table).map(([command, bytes]) => [command, undefined, bytes]);
const values = (command, table) => Object.entries(table).map(([value, bytes]) => [command, value, bytes]);

// prettier-ignore
const RA_12 = [
  ...keys({ powerOff: 'power_off!', powerToggle: 'power_toggle!', powerOn: 'power_on!' }),
  ...keys({ volumeUp: 'volume_up!', volumeDown: 'volume_down!', muteToggle: 'mute!', muteOn: 'mute_on!', muteOff: 'mute_off!' }),
  ...values('volume', { 0: 'volume_min!', 1: 'volume_1!', 5: 'volume_5!', 95: 'volume_95!', 96: 'volume_max!' }),
  ...keys({ rotelCd: 'rcd!' }),
  ...values('source', {
    cd: 'cd!', coax1: 'coax1!', coax2: 'coax2!', opt1: 'opt1!', opt2: 'opt2!', aux1: 'aux1!', aux2: 'aux2!',
    tuner: 'tuner!', phono: 'phono!', usb: 'usb!',
  }),
  ...keys({
    play: 'play!', stop: 'stop!', pause: 'pause!', next: 'track_fwd!', previous: 'track_back!', forward: 'fast_fwd!',
    rewind: 'fast_back!', random: 'random!', repeat: 'repeat!', menu: 'menu!', exit: 'exit!', cursorUp: 'up!',
    cursorDown: 'down!', cursorLeft: 'left!', cursorRight: 'right!', enter: 'enter!',
  }),
  ...values('digit', { 0: '0!', 1: '1!', 2: '2!', 3: '3!', 4: '4!', 5: '5!', 6: '6!', 7: '7!', 8: '8!', 9: '9!' }),
  ...values('toneBypass', { true: 'tone_off!', false: 'tone_on!' }),
  ...keys({ bassUp: 'bass_up!', bassDown: 'bass_down!', trebleUp: 'treble_up!', trebleDown: 'treble_down!' }),
  ...values('bass', { '-10': 'bass_-10!', 0: 'bass_000!', 2: 'bass_+02!', 10: 'bass_+10!' }),
  ...values('treble', { '-10': 'treble_-10!', 0: 'treble_000!', 10: 'treble_+10!' }),
  ...keys({ balanceRight: 'balance_right!', balanceLeft: 'balance_left!', dimmerNext: 'dimmer!' }),
  ...values('balance', { '-15': 'balance_L15!', '-5': 'balance_L05!', 0: 'balance_000!', 15: 'balance_R15!' }),
  ...values('dimmer', { 0: 'dimmer_0!', 1: 'dimmer_1!', 2: 'dimmer_2!', 3: 'dimmer_3!', 4: 'dimmer_4!', 5: 'dimmer_5!', 6: 'dimmer_6!' }),
  ...values('displayUpdate', { manual: 'display_update_manual!', auto: 'display_update_auto!' }),
  ...values('getDisplayLine', { 1: 'get_display1!', 2: 'get_display2!' }),
  ...keys({
    getDisplay: 'get_display!', getModel: 'get_product_type!', getVersion: 'get_product_version!',
    getUsbVersion: 'get_tc_version!', getDisplaySize: 'get_display_size!', getDisplayUpdate: 'get_display_update!',
    getPower: 'get_current_power!', getSource: 'get_current_source!', getToneBypass: 'get_tone!', getBass: 'get_bass!',
    getTreble: 'get_treble!', getBalance: 'get_balance!', getSampleRate: 'get_current_freq!',
    getPlayback: 'get_play_status!', getVolumeMax: 'get_volume_max!', getVolumeMin: 'get_volume_min!',
    getVolume: 'get_volume!', getToneMax: 'get_tone_max!',
  }),
];

describe('Rotel ASCII: the words of dialect 1', () => {
  sends('rotel-ra-11', RA_12);
  sends('rotel-ra-12', RA_12);

  it('lists no command for the RA-12 that is not in its list', async () => {
    const listed = (await simulate('rotel-ra-12')).describe().commands.map(({ id }) => id);
    assert.deepEqual(new Set(listed), new Set([...RA_12.map(([id]) => id), 'raw']));
  });

  sends(
    'rotel-ra-1592',
    [
      ...values('source', { pcusb: 'pc_usb!', balxlr: 'bal_xlr!', coax3: 'coax3!' }),
      ...values('powerMode', { normal: 'power_mode_normal!', quick: 'power_mode_quick!' }),
      ...keys({ getMute: 'get_mute_status!', getSpeakers: 'get_current_speaker!', getDimmer: 'get_current_dimmer!' }),
      ...keys({ menu: 'menu!', factoryReset: 'factory_default_on!' }),
    ],
    { options: { dialect: 1 } },
  );

  sends('rotel-rsp-1576', [
    ...values('volume', { 0: 'volume_00!', 5: 'volume_05!', 96: 'volume_96!' }),
    ...values('source', { multi: 'multi_input!', video7: 'video7!' }),
    ...values('surround', { atmos: 'dolby_atmos!', stereo11: '11channel!', stereo: '2channel!' }),
    ...values('dimmer', { '-10': 'dimmer_-10!', 0: 'dimmer_0!', 5: 'dimmer_+5!' }),
    ['trimUp', 'subwoofer', 'subwoofer_up!'],
    ['trimDown', 'ceilingRearLeft', 'ceiling_rear_left_down!'],
  ]);

  sends('rotel-rcx-1500', [
    ['preset', 3, 'call_fm_preset_03!'],
    ['source', 'iradio', 'iradio!'],
    ['preset', 13, 'call_iradio_preset_13!'],
    ['getPresetName', 2, 'get_iradio_preset_02!'],
    ['source', 'aux1coax', 'aux1_coax!'],
    ['volume', 86, 'volume_max!'],
    ['getCdPlayback', undefined, 'get_cd_play_status!'],
    ['getDisplayLine', 4, 'get_display4!'],
    ...keys({ menu: 'menu!', enterLong: 'enter_long!', plusTen: '10_plus!', memory: 'memory!' }),
    ...keys({ forward: 'fast_fwd!', random: 'random!', eject: 'eject!', scan: 'scan!', time: 'time!' }),
  ]);
});

describe('Rotel ASCII: the words of dialect 2', () => {
  // prettier-ignore
  sends('rotel-a14', [
    ...keys({ powerOff: 'power_off!', powerOn: 'power_on!', volumeUp: 'vol_up!', volumeDown: 'vol_dwn!', muteToggle: 'mute!' }),
    ...values('volume', { 0: 'vol_00!', 5: 'vol_05!', 96: 'vol_96!' }),
    ...values('source', { pcusb: 'pcusb!', bluetooth: 'bluetooth!' }),
    ...values('toneBypass', { true: 'bypass_on!', false: 'bypass_off!' }),
    ...values('balance', { '-15': 'balance_l15!', 0: 'balance_000!', 3: 'balance_r03!' }),
    ...values('pcUsbClass', { 1: 'pcusb_class_1!' }),
    ...values('displayUpdate', { manual: 'rs232_update_off!', auto: 'rs232_update_on!' }),
    ...keys({
      balanceLeft: 'balance_l!', balanceRight: 'balance_r!', next: 'trkf!', previous: 'trkb!',
      speakerAToggle: 'speaker_a!', speakerAOn: 'speaker_a_on!', speakerBOff: 'speaker_b_off!',
      getPower: 'power?', getSource: 'source?', getVolume: 'volume?', getMute: 'mute?', getToneBypass: 'bypass?',
      getBass: 'bass?', getTreble: 'treble?', getBalance: 'balance?', getSampleRate: 'freq?', getSpeakers: 'speaker?',
      getDimmer: 'dimmer?', getModel: 'model?', getVersion: 'version?', getPcUsbClass: 'pcusb?',
    }),
  ]);

  // prettier-ignore
  sends('rotel-cd14', keys({
    forward: 'ff!', rewind: 'fb!', random: 'rnd!', repeat: 'rpt!', eject: 'eject!', time: 'time!',
    getPlayback: 'status?', getTrack: 'track?', getRandom: 'rnd?', getRepeat: 'rpt?',
  }));

  sends('rotel-ra-1572', values('volume', { 0: 'vol_min!', 1: 'vol_01!', 96: 'vol_96!' }));

  sends('rotel-t14', [
    ...keys({ play: 'play!', next: 'trkf!' }),
    ['preset', 7, 'fm_07!'],
    ['getPreset', undefined, 'fm?'],
    ['source', 'dab', 'dab!'],
    ['preset', 30, 'dab_30!'],
  ]);

  sends('rotel-michi-p5', [
    ['balance', -10, 'balance_l10!'],
    ['dimmerNext', undefined, 'dimmer!'],
    ['source', 'balxlr2', 'bal_xlr2!'],
  ]);

  sends('rotel-ra-6000', [
    ['volume', 0, 'vol_00!'],
    ['dimmer', 6, 'dimmer_6!'],
    ...values('source', { aux: 'aux!', coax3: 'coax3!', usb: 'usb!', balxlr: 'bal_xlr!' }),
  ]);

  sends('rotel-x430', [
    ['source', 'arc', 'arc!'],
    ['balance', -15, 'balance_l15!'],
    ['speakerBToggle', undefined, 'speaker_b!'],
  ]);

  for (const model of ['rotel-dt-6000', 'rotel-q5']) {
    sends(model, [
      ...values('source', { coax: 'coax!', opt: 'opt!', pcusb: 'pcusb!', cd: 'cd!' }),
      ...keys({ getSampleRate: 'freq?', getPlayback: 'status?', rewind: 'fb!' }),
    ]);
  }

  sends('rotel-c8-plus', [
    ['volume', 5, 'z1:vol_05!'],
    ['volumeUp', undefined, 'z2:vol_up!', 2],
    ['source', 'inputd', 'z3:input_d!', 3],
    ['muteOn', undefined, 'z4:mute_on!', 4],
    ['bass', -2, 'z4:bass_-02!', 4],
    ['getSource', undefined, 'input?', 3],
    ['powerOff', undefined, 'power_off!'],
  ]);
});
