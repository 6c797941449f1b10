import { request } from '../../../../src/editor/api';
import { button } from '../../../../src/editor/dom';
import { t } from '../../../../src/editor/text';
import type { TestResult } from '../../../../src/red/editor-api';
import type { DetectButton } from './detect-button';
import { showResult } from './result';

export interface TestTarget {
  settings(): SavedValues;
  firstProblem(): string | undefined;
  /** Whether the model can only be listened to. */
  needsKeyPress(): boolean;
}

/** "Test connection". When the settings may be to blame, it offers Detect. */
export function wireTestButton(target: TestTarget, detect: DetectButton): void {
  const trigger = $('#hifi-test');
  let isRunning = false;

  const test = async () => {
    // Not `disabled`, which would take the keyboard's focus away.
    if (isRunning || detect.isRunning) return;
    const problem = target.firstProblem();
    if (problem) return void showResult(problem, 'warning');
    isRunning = true;
    const [settings, listens] = [target.settings(), target.needsKeyPress()];
    trigger.addClass('disabled');
    showResult(t(listens ? 'test.listening' : 'test.asking'));
    const result = await request<TestResult>('test', settings).catch((error: Error) => error);
    trigger.removeClass('disabled');
    isRunning = false;
    if (!trigger[0]?.isConnected) return;
    if (result instanceof Error) return void showResult(result.message, 'warning');
    const { verdict, detail } = result;
    const key = verdict === 'silent' && listens ? 'unheard' : verdict;
    const line = showResult(t(`test.${key}`, { detail }), verdict === 'answered' ? 'success' : 'warning');
    if (verdict !== 'answered' && verdict !== 'taken' && settings.transport !== 'simulator')
      line.append(button(t('detect.offer'), () => void detect.start()));
  };
  trigger.on('click', () => void test());
}
