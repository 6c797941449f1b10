import type { Scope } from '../core';

/** A name as one level of a topic. MQTT gives `/`, `+` and `#` a meaning, and brokers refuse control characters. */
export function topicLevel(name: string): string {
  return name.replace(/[/+#\p{Cc}]/gu, '_');
}

/** Where a property goes under a device's topic: by its zone or tuner, if it has one. */
export function topicOf(root: string, { zone, tuner }: Scope, property: string): string {
  const place = zone ?? tuner;
  return place === undefined ? `${root}/${property}` : `${root}/${topicLevel(place)}/${property}`;
}
