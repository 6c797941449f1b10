/** Runs the little of Jinja that our templates use: conditions, `in`, `not`, and the filters `float` and `round`. */
export function render(template, variables) {
  const scope = { ...variables, round: (number, digits) => Number(number.toFixed(digits)) };
  return template.replace(/\{\{ (.*?) \}\}/g, (_, expression) =>
    String(new Function(...Object.keys(scope), `return ${toJavaScript(expression)}`)(...Object.values(scope))),
  );
}

function toJavaScript(expression) {
  const [, then, condition, otherwise] = /^(.*?) if (.*?) else (.*)$/.exec(expression) ?? [];
  if (then) return `(${toJavaScript(condition)}) ? (${toJavaScript(then)}) : (${toJavaScript(otherwise)})`;
  return expression
    .replace(/^not /, '!')
    .replace(/^(.*) in (\[.*\])$/, '$2.includes($1)')
    .replace(/^(\(.*\)) \| round\((\d)\)$/, 'round($1, $2)')
    .replace(/(\w+) \| float/, 'Number($1)');
}
