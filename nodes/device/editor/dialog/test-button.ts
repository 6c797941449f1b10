import { request } from '../../../../src/editor/api';
import { t } from '../../../../src/editor/text';
import type { TestResult } from '../../../../src/red/editor-api';

/** "Test connection". `needsKeyPress` says whether the model can only be listened to. */
export function wireTestButton(
  settings: () => SavedValues,
  firstProblem: () => string | undefined,
  needsKeyPress: () => boolean,
): void {
  const trigger = $('#hifi-test');
  const result = $('#hifi-test-result');
  const show = (text: string, look = '') => result.text(text).attr('class', `hifi-hint ${look}`);
  let isRunning = false;

  const test = async () => {
    // Not `disabled`, which would take the keyboard's focus away.
    if (isRunning) return;
    const problem = firstProblem();
    if (problem) return void show(problem, 'hifi-warning');
    isRunning = true;
    const listens = needsKeyPress();
    trigger.addClass('disabled');
    show(t(listens ? 'test.listening' : 'test.asking'));
    try {
      const { verdict, detail } = await request<TestResult>('test', settings());
      const key = verdict === 'silent' && listens ? 'unheard' : verdict;
      show(t(`test.${key}`, { detail }), verdict === 'answered' ? 'hifi-success' : 'hifi-warning');
    } catch (error) {
      show((error as Error).message, 'hifi-warning');
    }
    trigger.removeClass('disabled');
    isRunning = false;
  };
  trigger.on('click', () => void test());
}
