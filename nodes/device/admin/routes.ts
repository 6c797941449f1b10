import type { Request, Response } from 'express';
import type { NodeAPI } from 'node-red';
import {
  badValue,
  configure,
  CONTROLS,
  type Device,
  hasCode,
  HifiError,
  isRecord,
  messageOf,
  perform,
  show,
  SSDP_GROUP,
} from '../../../src/core';
import { catalogue } from '../catalogue';
import type { Deployed } from '../deployed';
import { testConnection } from './connection-test';
import { detect, discover, progressOf } from './detect';
import { liveDevice, pressPanel, simulatedUnitOf } from './live';
import { brands, modelInfo } from './model-info';
import { Monitor } from './monitor';
import { listPorts } from './ports';
import { report } from './report';
import { withVariables } from './variables';

const REMOTE_CONTROLS = CONTROLS.filter((control) => control !== 'scene');

class NotFound extends Error {}

export function registerRoutes(RED: NodeAPI, deployed: Deployed): void {
  const route = (
    method: 'get' | 'post',
    path: string,
    permission: 'read' | 'write',
    answer: (request: Request, response: Response) => unknown,
  ) => {
    RED.httpAdmin[method](`/hifi/${path}`, RED.auth.needsPermission(`hifi.${permission}`), (request, response) => {
      void respond(response, () => answer(request, response));
    });
  };
  const running = (id: unknown) => {
    const device = typeof id === 'string' ? deployed.get(id)?.hifi : undefined;
    return device instanceof HifiError ? undefined : device;
  };
  const allRunning = () => [...deployed.keys()].flatMap((id) => running(id) ?? []);
  const deviceIn = ({ params }: Request): Device => {
    const device = deployed.get(String(params.id))?.hifi;
    if (!device) throw new NotFound(`No device with the id ${show(params.id)} is deployed.`);
    if (device instanceof HifiError) throw device;
    return device;
  };

  route('get', 'models', 'read', brands);
  route('get', 'ports', 'read', () => listPorts());
  route('post', 'describe', 'read', (request) => modelInfo(bodyOf(request), running(bodyOf(request).id)));
  route('post', 'test', 'write', (request) => {
    const body = bodyOf(request);
    return testConnection(configure(catalogue, withVariables(RED, body)), allRunning(), running(body.id));
  });
  route('post', 'detect', 'write', (request, response) => {
    // A caller cancels the search by closing its connection.
    const search = new AbortController();
    response.once('close', () => search.abort());
    return detect(withVariables(RED, bodyOf(request)), allRunning(), { signal: search.signal });
  });
  route('get', 'detect/:ticket', 'write', ({ params }) => progressOf(String(params.ticket)));
  route('post', 'discover', 'write', (request) =>
    discover(catalogue.family(bodyOf(request).family), allRunning(), SSDP_GROUP),
  );

  route('get', 'devices', 'read', () => [...deployed.values()].map(liveDevice));
  // The typings call the version a promise, but it is text.
  route('get', 'devices/:id/report', 'read', (request) =>
    report(deviceIn(request), RED.version() as unknown as string),
  );
  route('get', 'devices/:id/traffic', 'read', (request) => {
    const after = Number(request.query.after ?? 0);
    if (!Number.isInteger(after)) throw badValue('"after" must be the serial number of a line.');
    return Monitor.of(deviceIn(request)).linesAfter(after);
  });
  route('post', 'devices/:id/control', 'write', (request) => {
    const device = deviceIn(request);
    const { zone, control, value, setting } = bodyOf(request);
    const operation = REMOTE_CONTROLS.find((name) => name === control);
    if (!operation) throw badValue(`"control" must be one of ${REMOTE_CONTROLS.join(', ')}, not ${show(control)}.`);
    return perform(device, operation, { caller: { closed: false }, zone, value, setting });
  });
  route('post', 'devices/:id/panel', 'write', (request) => pressPanel(deviceIn(request), bodyOf(request)));
  route('post', 'devices/:id/cable', 'write', (request) => {
    const unit = simulatedUnitOf(deviceIn(request));
    const { unplugged } = bodyOf(request);
    if (typeof unplugged !== 'boolean') throw badValue(`"unplugged" must be true or false, not ${show(unplugged)}.`);
    unit.unplugged = unplugged;
  });
}

function bodyOf(request: Request): Record<string, unknown> {
  const body: unknown = request.body;
  // A form post is what another site could make a browser send.
  if (!request.is('json') || !isRecord(body)) throw badValue('The request needs a JSON object as its body.');
  return body;
}

async function respond(response: Response, answer: () => unknown): Promise<void> {
  try {
    response.json((await answer()) ?? {});
  } catch (error) {
    response
      .status(statusOf(error))
      .json({ code: error instanceof HifiError ? error.code : undefined, message: messageOf(error) });
  }
}

function statusOf(error: unknown): number {
  if (error instanceof NotFound) return 404;
  if (hasCode(error, 'HIFI_BAD_VALUE', 'HIFI_UNSUPPORTED', 'HIFI_CONFIG')) return 400;
  return error instanceof HifiError ? 409 : 500;
}
