// Colours, from the TextMate grammars of the extension for VS Code. They keep to a few kinds of
// rule, and to patterns that mean the same in JavaScript, so this little is enough to run them.
import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import l5 from "../../editors/vscode/syntaxes/l5.tmLanguage.json";
import simpl from "../../editors/vscode/syntaxes/simpl.tmLanguage.json";
import tfae from "../../editors/vscode/syntaxes/tfae.tmLanguage.json";

interface Rule {
  name?: string;
  include?: string;
  match?: string;
  begin?: string;
  beginCaptures?: { 0: { name: string } };
  end?: string;
  patterns?: Rule[];
}

interface Grammar {
  patterns: Rule[];
  repository: Record<string, Rule>;
}

// By the first word of a scope's name.
const tokenTable = {
  comment: tags.comment,
  constant: tags.literal,
  keyword: tags.keyword,
  string: tags.string,
  support: tags.typeName,
};

const expressions = new Map<string, RegExp>();

/** Unlike stream.match, this lets a pattern look behind. */
function take(stream: StringStream, pattern: string | undefined): boolean {
  if (pattern === undefined) {
    return false;
  }
  const expression = expressions.get(pattern) ?? new RegExp(pattern, "y");
  expressions.set(pattern, expression);
  expression.lastIndex = stream.pos;
  const isMatch = expression.test(stream.string);
  stream.pos = isMatch ? expression.lastIndex : stream.pos;
  return isMatch;
}

function takeFirst(stream: StringStream, grammar: Grammar, rules: Rule[]): Rule | undefined {
  for (const listed of rules) {
    const rule = listed.include ? grammar.repository[listed.include.slice(1)] : listed;
    const pattern = rule.match ?? rule.begin;
    const taken = pattern ? take(stream, pattern) && rule : takeFirst(stream, grammar, rule.patterns ?? []);
    if (taken) {
      return taken;
    }
  }
  return undefined;
}

/** `open` holds the rules that have begun and not ended, innermost last. */
function token(stream: StringStream, grammar: Grammar, open: Rule[]): string | null {
  const rule = takeFirst(stream, grammar, open.at(-1)?.patterns ?? (open.length > 0 ? [] : grammar.patterns));
  const scope = rule?.beginCaptures?.[0].name ?? rule?.name ?? open.findLast(({ name }) => name)?.name;
  if (rule?.begin) {
    open.push(rule);
  } else if (!rule && take(stream, open.at(-1)?.end)) {
    open.pop();
  } else if (!rule) {
    stream.next();
  }
  // An end that only looks around must be found now, since the line may be over.
  while (open.at(-1)?.end?.startsWith("(?") && take(stream, open.at(-1)?.end)) {
    open.pop();
  }
  return scope?.split(".")[0] ?? null;
}

function languageOf(grammar: Grammar, brackets: string[], commentTokens: object): StreamLanguage<Rule[]> {
  return StreamLanguage.define<Rule[]>({
    startState: () => [],
    copyState: (open) => [...open],
    token: (stream, open) => token(stream, grammar, open),
    tokenTable,
    languageData: { closeBrackets: { brackets }, commentTokens },
  });
}

const dialectsOfL5 = languageOf(l5, ["(", "[", '"'], { line: ";" });
const others = new Map([
  ["simpl", languageOf(simpl, ["("], { block: { open: "(*", close: "*)" } })],
  ["tfae", languageOf(tfae, ["(", "[", "{"], { line: ";" })],
]);

export const colours = syntaxHighlighting(
  HighlightStyle.define(Object.entries(tokenTable).map(([name, tag]) => ({ tag, class: `token-${name}` }))),
);

export function languageFor(dialect: string): StreamLanguage<Rule[]> {
  return others.get(dialect) ?? dialectsOfL5;
}
