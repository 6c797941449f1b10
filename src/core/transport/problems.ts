import { messageOf } from '../errors';
import { type Model, titleOf } from '../model/model';
import type { Settings } from '../model/settings';

// Each text starts with a short sentence that fits under a node, and goes on with the fix.

const COMPLAINT = /in use|busy|fail|error|denied|refus|reject|too many|unable|cannot|not (allowed|found|available)/i;

function lineAdvice(model: Model, settings: Settings): string {
  if (settings.transport === 'simulator') return "Check the simulator's switches.";
  if (!model.line) return `Check that the host and the port are those of the ${titleOf(model)}.`;
  const usual = `${model.line.baudRate} baud, ${model.line.framing}`;
  if (settings.transport === 'tcp') return `Check the model and the port, and set a bridge to raw mode at ${usual}.`;
  const now = `${settings.baudRate} baud, ${settings.framing}`;
  return `Check the model and the baud rate: the line is at ${now}${now === usual ? '' : `, and this model usually takes ${usual}`}.`;
}

/** `doubt` is why a bridge's line may not be as the settings say. It takes the place of the advice on the line. */
export function silenceProblem(model: Model, settings: Settings, doubt?: string): string {
  const hint = model.silenceHint ? ` ${model.silenceHint}` : '';
  return `The unit does not answer. Check its power and its cable. ${doubt ?? lineAdvice(model, settings)}${hint}`;
}

export function offlineProblem(cause: string, { offlineHint }: Model, { transport }: Settings): string {
  return offlineHint && transport === 'tcp' ? `${cause} ${offlineHint}` : cause;
}

export function garbageProblem(model: Model, settings: Settings, doubt?: string): string {
  return `Only garbage arrives. The likely cause is a wrong baud rate or a wrong model. ${doubt ?? lineAdvice(model, settings)}`;
}

export function socketProblem(error: unknown, host: string, port: number): string {
  const where = `${host}:${port}`;
  switch ((error as NodeJS.ErrnoException).code) {
    case 'ECONNREFUSED':
      return `The connection was refused. Nothing listens at ${where}: check the port, and that the unit or bridge is on.`;
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
    case 'EAI_FAIL':
      return `The host is unknown. Check the spelling of "${host}", or use its IP address.`;
    case 'ETIMEDOUT':
    case 'EHOSTUNREACH':
    case 'ENETUNREACH':
      return `The host cannot be reached. Check that ${where} is switched on and on this network.`;
    case 'ECONNRESET':
    case 'EPIPE':
      return hangUpProblem(host, port);
    default:
      return `The connection failed. ${where}: ${messageOf(error)}.`;
  }
}

export function hangUpProblem(host: string, port: number): string {
  return `The other end hung up. ${host}:${port} may have restarted, or may take only one client at a time.`;
}

/** A bridge that will not serve says why in a line of prose, and hangs up. Anything else gives undefined. */
export function complaintProblem(said: string, host: string, port: number): string | undefined {
  const lines = said.split(/[\r\n]+/).map((line) => line.trim().replace(/\.$/, ''));
  const complaint = lines.findLast((line) => /^[a-z][ -~]* [ -~]+$/i.test(line) && COMPLAINT.test(line));
  if (complaint === undefined) return undefined;
  const quote = `${host}:${port} says "${complaint}"`;
  if (/already in use/i.test(complaint)) {
    return `The bridge's port is already in use. Close the other program or device that is connected to it: ${quote}.`;
  }
  if (!/device open failure/i.test(complaint)) return `The other end refused the link. ${quote}.`;
  const fix = /permission|denied/i.test(complaint) ? 'It has no permission for it' : 'Its adapter may be missing';
  return `The bridge cannot open its serial port. ${fix}: ${quote}.`;
}

export function noAgreementProblem(asked: string): string {
  return `The bridge did not agree to RFC 2217. Turn that on in the bridge, or set its line to ${asked} there and choose the connection tcp.`;
}

export function unconfirmedLineProblem(asked: string): string {
  return `The bridge did not confirm its line settings. Check in the bridge that the line is at ${asked}.`;
}

export function otherLineProblem(asked: string, inForce: string): string {
  return `The bridge set its line to ${inForce}. It was asked for ${asked}: check what it and its adapter allow.`;
}

export function portProblem(error: unknown, path: string): string {
  const text = messageOf(error);
  if (/no such file|no such device|file not found|ENOENT/i.test(text)) {
    return `The port is missing. There is no ${path}: plug the adapter in, or choose another port. In Docker, pass it with --device.`;
  }
  if (/permission denied|not permitted|EACCES/i.test(text)) {
    return `The port is not permitted. Add the user that runs Node-RED to the group of ${path} (usually dialout), and restart it.`;
  }
  if (/lock port|busy|temporarily unavailable|access denied/i.test(text)) {
    return `The port is busy. Another program or node has ${path} open: close that one.`;
  }
  if (/inappropriate ioctl|is a directory/i.test(text))
    return `That is not a serial port. Choose another than ${path}.`;
  return `The port would not open. ${path}: ${text}.`;
}
