import type { GraphQLSchema } from 'graphql';
import { checkCode } from '../../appsync/check-code.js';
import { findField } from '../../appsync/check-schema.js';
import { throwOnProblems } from '../../appsync/problems.js';
import type { Field } from '../../appsync/sdl.js';
import type { DataSource } from '../data-sources/data-source.js';
import { refuseMissingModules } from '../js/to-script.js';
import type { Code, PipelineDefinition, ResolverDefinition, StepDefinition } from '../template/resolvers.js';
import { orUnsupported, Unsupported } from '../unsupported.js';
import type { Resolver } from './pipeline.js';

export type Resolvers = Map<Field, Resolver | Unsupported>;

function codesOf(pipeline: PipelineDefinition | Unsupported): Code[] {
  return pipeline instanceof Unsupported ? [] : [pipeline.around ?? [], pipeline.steps.map(({ code }) => code)].flat();
}

/** Pairs fields with their resolvers, refusing what a deployment would. */
export function attachResolvers(
  schema: GraphQLSchema,
  definitions: ResolverDefinition[],
  connect: (step: StepDefinition) => DataSource,
): Resolvers {
  const names = new Map(definitions.flatMap(({ pipeline }) => codesOf(pipeline)).map(({ text, name }) => [text, name]));
  const problems = [...names].flatMap(([text, name]) => checkCode(text, name));
  throwOnProblems(problems, 'The local runtime runs only code that keeps to the documented features of APPSYNC_JS');

  const attach = (pipeline: PipelineDefinition): Resolver => {
    for (const { text } of codesOf(pipeline)) refuseMissingModules(text);
    const { around, steps } = pipeline;
    return {
      around,
      steps: steps.map((step) => ({ code: step.code, dataSource: connect(step) })),
      isBatched: steps.some(({ maxBatchSize }) => maxBatchSize),
    };
  };
  const resolvers: Resolvers = new Map();
  for (const { typeName, fieldName, pipeline } of definitions) {
    const field = findField(schema, typeName, fieldName);
    if (!field) throw new Error(`No field named ${fieldName} found on type ${typeName}.`);
    if (resolvers.has(field))
      throw new Error(`Only one resolver is allowed per field, and ${typeName}.${fieldName} has two.`);
    resolvers.set(field, pipeline instanceof Unsupported ? pipeline : orUnsupported(() => attach(pipeline)));
  }
  return resolvers;
}
