// A new line starts two columns after the bracket that is open, or under it if no word follows it.
import { indentService, syntaxTree } from "@codemirror/language";

const mostSearched = 10_000;

export const indentation = indentService.of((context, position) => {
  const start = Math.max(0, position - mostSearched);
  const before = context.state.sliceDoc(start, position);
  const tree = syntaxTree(context.state);
  let depth = 0;
  for (const { 0: bracket, index } of [...before.matchAll(/[()[\]{}]/g)].reverse()) {
    if (!/comment|string|constant/.test(tree.resolveInner(start + index, 1).name)) {
      depth += "([{".includes(bracket) ? -1 : 1;
    }
    if (depth < 0) {
      return context.column(start + index) + (/[([{]/.test(before.charAt(index + 1)) ? 1 : 2);
    }
  }
  return 0;
});
