import {
  NoSchemaIntrospectionCustomRule,
  parse,
  specifiedRules,
  validate,
  type DocumentNode,
  type GraphQLError,
  type GraphQLSchema,
  type ValidationRule,
} from 'graphql';
import { BoundedCache } from '../bounded-cache.js';
import { malformed } from '../request.js';
import { costProblem } from './document-cost.js';
import { locationsOf, type ResponseError } from './errors.js';

const MAX_TOKENS = 15_000;
const LONG_QUERY_LENGTH = 3000;

/** AppSync's name for what each rule finds, where that is not the rule's own name. */
const ERROR_TYPES: Record<string, string> = {
  NoSchemaIntrospectionCustomRule: 'FieldUndefined',
  KnownArgumentNamesRule: 'UnknownArgument',
  KnownDirectivesRule: 'UnknownDirective',
  KnownFragmentNamesRule: 'UndefinedFragment',
  KnownTypeNamesRule: 'UnknownType',
  NoFragmentCyclesRule: 'FragmentCycle',
  NoUndefinedVariablesRule: 'UndefinedVariable',
  NoUnusedFragmentsRule: 'UnusedFragment',
  NoUnusedVariablesRule: 'UnusedVariable',
  OverlappingFieldsCanBeMergedRule: 'FieldsConflict',
  PossibleFragmentSpreadsRule: 'InvalidFragmentType',
  ProvidedRequiredArgumentsRule: 'MissingFieldArgument',
  ValuesOfCorrectTypeRule: 'WrongType',
  VariablesInAllowedPositionRule: 'VariableTypeMismatch',
};

function describe(rule: ValidationRule, { message }: GraphQLError): string {
  const [, field, type] = /^Cannot query field "(.+?)" on type "(.+?)"/.exec(message) ?? [];
  if (field) return `FieldUndefined: Field '${field}' in type '${type}' is undefined @ '${field}'`;
  if (rule.name === 'ScalarLeafsRule')
    return `SubSelection${message.includes('must not') ? 'NotAllowed' : 'Required'}: ${message}`;
  return `${ERROR_TYPES[rule.name] ?? rule.name.replace(/Rule$/, '')}: ${message}`;
}

export interface CheckedDocument {
  document: DocumentNode;
  errors: ResponseError[];
}

/** Parses and validates query texts, and remembers the recent ones. */
export class Documents {
  private readonly short = new BoundedCache<CheckedDocument>(200);
  private readonly long = new BoundedCache<CheckedDocument>(10);
  private readonly rules: readonly ValidationRule[];

  constructor(
    private readonly schema: GraphQLSchema,
    allowsIntrospection: boolean,
  ) {
    this.rules = allowsIntrospection ? specifiedRules : [...specifiedRules, NoSchemaIntrospectionCustomRule];
  }

  check(query: string): CheckedDocument {
    const cache = query.length > LONG_QUERY_LENGTH ? this.long : this.short;
    let checked = cache.get(query);
    if (!checked) {
      checked = this.parseAndValidate(query);
      cache.set(query, checked);
    }
    return checked;
  }

  private parseAndValidate(query: string): CheckedDocument {
    try {
      const document = parse(query, { maxTokens: MAX_TOKENS });
      const message = costProblem(document);
      if (message) return { document, errors: [{ path: null, locations: [], errorType: 'LocalRuntime', message }] };
      return {
        document,
        errors: validate(this.schema, document, this.rules).length > 0 ? this.errorsByRule(document) : [],
      };
    } catch (error) {
      const isTooLong = (error as Error).message.includes(`${MAX_TOKENS} tokens`);
      throw malformed(
        isTooLong
          ? `Maximum char length exceeded: a query may have ${MAX_TOKENS} tokens.`
          : 'Unable to parse GraphQL query.',
      );
    }
  }

  private errorsByRule(document: DocumentNode): ResponseError[] {
    return this.rules.flatMap((rule) =>
      validate(this.schema, document, [rule]).map((error) => ({
        path: null,
        locations: locationsOf(error),
        message: `Validation error of type ${describe(rule, error)}`,
      })),
    );
  }
}
