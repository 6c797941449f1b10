import { request } from '../../../src/editor/api';
import { button, element, formRow, hintUnder, valueOf } from '../../../src/editor/dom';
import { t } from '../../../src/editor/text';

/** Fills the dialog's section with the YAML for the device and base topic that are chosen now. */
export function showMediaPlayers(nodeId: string): void {
  const [picker, base] = [$('#node-input-device'), $('#node-input-baseTopic')];
  const text = element('textarea')
    .attr({ id: 'hifi-media-player-yaml', readonly: 'readonly', rows: 12, wrap: 'off', spellcheck: 'false' })
    .css({
      width: '70%',
      fontFamily: 'var(--red-ui-monospace-font)',
      fontSize: '12px',
      whiteSpace: 'pre',
      color: 'var(--red-ui-form-text-color)',
      cursor: 'text',
    });
  const copy = button(t('homeAssistant.copy'), () => {
    RED.clipboard.copyText(valueOf(text), copy, 'clipboard.copyMessageValue');
  });
  const row = formRow('YAML', text).append(element('div', 'hifi-under').append(copy)).appendTo('#hifi-media-players');
  row.children('label').addClass('hifi-top');
  const hint = hintUnder(text);
  const show = (yaml: string, note: string, isWarning: boolean) => {
    text.val(yaml);
    copy.prop('disabled', yaml === '');
    hint(note, isWarning);
  };

  let asked = 0;
  const load = () => {
    const ticket = ++asked;
    const saved = RED.nodes.node(valueOf(picker));
    if (!saved) return show('', t('homeAssistant.chooseDevice'), false);
    const { id, name, model, options, sourceNames, zoneSettings, hiddenSources } = saved;
    const device = { id, name, model, options, sourceNames, zoneSettings, hiddenSources };
    const isEdited = saved.changed === true;
    const showAnswer = (yaml: string | undefined) => {
      if (yaml === undefined) show('', t('homeAssistant.noNames'), false);
      else show(yaml, t(isEdited ? 'homeAssistant.deployFirst' : 'homeAssistant.paste'), isEdited);
    };
    request<{ yaml?: string }>('media-players', { id: nodeId, baseTopic: valueOf(base), device }).then(
      ({ yaml }) => ticket === asked && showAnswer(yaml),
      (error: Error) => ticket === asked && show('', error.message, true),
    );
  };
  // Only while it is open, as most visits to the dialog do not need it.
  const section = $('#hifi-media-players');
  const loadIfOpen = () => void (section.prop('open') && load());
  section.on('toggle', loadIfOpen);
  picker.add(base).on('change', loadIfOpen);
}
