/** A name as one level of a topic. MQTT gives `/`, `+` and `#` a meaning, and brokers refuse control characters. */
export function topicLevel(name: string): string {
  return name.replace(/[/+#\p{Cc}]/gu, '_');
}
