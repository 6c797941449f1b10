/** The line under "Test connection" and "Detect". Gives its element, to which a button or a list can be added. */
export function showResult(text: string, look?: 'success' | 'warning'): JQuery {
  const result = $('#hifi-test-result').attr('class', `hifi-hint ${look ? `hifi-${look}` : ''}`);
  // The same words are not written again, or a screen reader would repeat them.
  return result.text() === text ? result : result.text(text);
}
