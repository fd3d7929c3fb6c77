import { Kind, TokenKind, visit, type ASTNode, type GraphQLSchema } from 'graphql';
import { reviewSchema } from '../../appsync/review-schema.js';
import { buildAppSyncSchema } from '../../appsync/sdl.js';
import { implementScalars } from './scalars.js';

/** The comment lines that stand alone, right above a definition. */
function commentAbove({ loc }: ASTNode): string {
  const lines: string[] = [];
  let token = loc?.startToken;
  while (
    token?.prev?.kind === TokenKind.COMMENT &&
    token.prev.line === token.line - 1 &&
    token.prev.prev?.line !== token.prev.line
  ) {
    token = token.prev;
    lines.unshift(token.value.trim());
  }
  return lines.join('\n');
}

/** The schema as AppSync serves it: comments become descriptions, and default values never reach a resolver. */
export function executableSchema(sdl: string, warn: (text: string) => void = console.warn): GraphQLSchema {
  const document = visit(reviewSchema(sdl, warn), {
    leave(node) {
      if (!node.kind.endsWith('Definition')) return undefined;
      const value = commentAbove(node);
      return {
        ...node,
        ...(value && { description: { kind: Kind.STRING, value } }),
        ...(node.kind === Kind.INPUT_VALUE_DEFINITION &&
          node.type.kind !== Kind.NON_NULL_TYPE && { defaultValue: undefined }),
      };
    },
  });
  const schema = buildAppSyncSchema(document, true);
  implementScalars(schema);
  return schema;
}
