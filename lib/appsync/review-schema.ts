// The reading of a schema that someone else has written, and may well have deployed. AppSync is laxer than graphql-js
// in ways that AWS does not document: its own samples have semicolons, unknown directives and directives in the wrong
// place. So where `checkSchema` refuses, this warns, and it stops only if no schema can be built at all.
import { concatAST, parse, validateSchema, type DocumentNode, type GraphQLError, type GraphQLSchema } from 'graphql';
import { validateSDL } from 'graphql/validation/validate.js';
import { sizeErrors, subscriptionErrors } from './check-schema.js';
import { outsideDialect, redeclares } from './dialect.js';
import { buildAppSyncSchema, BUILT_INS } from './sdl.js';

interface Finding {
  line?: number;
  message: string;
  /** AppSync is known to refuse it. */
  isCertain?: boolean;
}

const STRING_OR_COMMENT = /"""(?:\\"""|[^])*?"""|"(?:\\.|[^"\\\n])*"|#.*/;
const FOREIGN_CHARACTER = /[^\w \t\r\n\uFEFF,!$&().:=@[\]{}|+"-]/;
/** GraphQL wrote `implements A, B` until 2018. */
const OLD_INTERFACE_LIST = /\bimplements\s+\w+(?:\s*,\s*\w+)+/;
const UNPARSABLE = new RegExp(
  `(${STRING_OR_COMMENT.source})|(${OLD_INTERFACE_LIST.source})|${FOREIGN_CHARACTER.source}`,
  'gu',
);

/** Rewrites what graphql-js cannot parse, and keeps every line in its place. */
function standardText(sdl: string): { text: string; findings: Finding[] } {
  const findings: Finding[] = [];
  const text = sdl.replace(UNPARSABLE, (match, kept: string | undefined, list: string | undefined, offset: number) => {
    if (kept) return kept;
    const message = list ? 'Commas between interfaces, read as &' : `The character ${JSON.stringify(match)}, skipped`;
    findings.push({ line: sdl.slice(0, offset).split('\n').length, message });
    return list ? list.replaceAll(',', '&') : ' ';
  });
  return { text, findings };
}

function findingOf({ message, locations }: GraphQLError): Finding {
  return { line: locations?.[0]?.line, message };
}

/** One line for each message, however often it applies. */
function listed(heading: string, findings: Finding[]): string {
  const lines = [...new Set(findings.map(({ message }) => message))].map((message) => {
    const [first, ...others] = findings.filter((finding) => finding.message === message);
    return `  schema:${first?.line ?? 1}${others.length > 0 ? ` and ${others.length} more` : ''}: ${message}`;
  });
  return [heading, ...lines].join('\n');
}

function build(text: string): { document: DocumentNode; schema: GraphQLSchema; findings: Finding[] } {
  const findings: Finding[] = [];
  try {
    const written = parse(text);
    const document = { ...written, definitions: written.definitions.filter((node) => !redeclares(node)) };
    findings.push(...validateSDL(concatAST([BUILT_INS, document])).map(findingOf));
    const schema = buildAppSyncSchema(document);
    for (const { node, rule } of outsideDialect(written))
      findings.push({ line: node.loc?.startToken.line, message: rule.feature, isCertain: rule.isCertain });
    return { document, schema, findings };
  } catch (error) {
    // Where building fails, validation has already found the cause, and with its line.
    const causes = findings.length > 0 ? findings : [findingOf(error as GraphQLError)];
    throw new Error(listed('The local runtime cannot read this schema:', causes));
  }
}

/** The schema as a document that graphql-js can serve. `warn` hears of all that is doubtful in it. */
export function reviewSchema(sdl: string, warn: (text: string) => void): DocumentNode {
  const standard = standardText(sdl);
  const { document, schema, findings: built } = build(standard.text);
  const findings = [
    ...standard.findings,
    ...built,
    ...validateSchema(schema).map(findingOf),
    ...sizeErrors(sdl).map((error) => ({ ...findingOf(error), isCertain: true })),
    ...subscriptionErrors(schema).map((error) => ({ ...findingOf(error), isCertain: !!error.extensions.isCertain })),
  ];
  const refused = findings.filter(({ isCertain }) => isCertain);
  const doubtful = findings.filter(({ isCertain }) => !isCertain);
  if (refused.length > 0) warn(listed('AppSync would refuse this schema. It is served here all the same:', refused));
  if (doubtful.length > 0)
    warn(listed('The schema is served, though these parts are unusual. AppSync may well take them:', doubtful));
  return document;
}
