/** One message of a flow, from its sending to its end. */
export class Message {
  operation;
  value;
  asks;
  /** The ids of the zones that it names. Undefined for a command of the whole unit. */
  zones;
  isSeveral;
  /** For a family's command, its entry in the model. */
  spec;
  endedAt = Infinity;
  /** After this nothing may be written for it, as its link broke or never came. */
  expiresAt = Infinity;
  /** It was sent while there was no link, and none has opened since. */
  awaitsLink = false;
  /** When it was sent, the status messages did not show what a zone really had. */
  foundWrongState = false;
  readonly toggled = new Set();
  result;
  error;

  constructor(
    command,
    readonly serial,
    readonly sentAt,
  ) {
    Object.assign(this, command);
  }

  /** Nothing may be sent for a bad value. Of several zones, the others still go on. */
  get wasRejected() {
    return this.error?.code === 'HIFI_BAD_VALUE' && !this.isSeveral;
  }

  wasOpenAt(time) {
    return this.sentAt <= time && time <= Math.min(this.endedAt, this.expiresAt);
  }

  concerns(zone) {
    return !this.zones || this.zones.includes(zone);
  }

  payloadFor(zone) {
    return this.isSeveral ? this.result.payload[zone] : this.result.payload;
  }
}
