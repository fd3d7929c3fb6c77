import { isTypeSystemExtensionNode, Kind, TokenKind, visit, type ASTNode, type DocumentNode } from 'graphql';
import { BUILT_INS } from './sdl.js';

/** Something that standard GraphQL allows in a schema, and AppSync is said not to. */
export interface DialectRule {
  finds(node: ASTNode): boolean;
  /** What it finds, in a few words. */
  feature: string;
  /** AWS's guide forbids it, or a failed deployment is on record. For the other rules, reports are few or disagree. */
  isCertain?: boolean;
  /** For the author of a schema that must take no chances. */
  advice: string;
}

const nameOf = (node: ASTNode): string => `${node.kind} ${'name' in node ? node.name?.value : ''}`;
const BUILT_IN_NAMES = new Set(BUILT_INS.definitions.map(nameOf));

/** Whether this declares one of AppSync's own scalars or directives again. */
export function redeclares(node: ASTNode): boolean {
  return BUILT_IN_NAMES.has(nameOf(node));
}

function holdsComment({ loc }: ASTNode): boolean {
  for (let token = loc?.startToken; token && token !== loc?.endToken; token = token.next ?? undefined) {
    if (token.kind === TokenKind.COMMENT) return true;
  }
  return false;
}

const RULES: DialectRule[] = [
  {
    finds: (node) => node.kind === Kind.SCALAR_TYPE_DEFINITION && redeclares(node),
    feature: "A declaration of one of AppSync's own scalars",
    advice: 'AppSync allows no scalar declaration, by some reports. Remove it.',
  },
  {
    finds: ({ kind }) => kind === Kind.SCALAR_TYPE_DEFINITION,
    feature: 'A custom scalar',
    isCertain: true,
    advice: 'AppSync allows no scalar declaration. Use one of its own.',
  },
  {
    finds: ({ kind }) => kind === Kind.DIRECTIVE_DEFINITION,
    feature: 'A declaration of a directive',
    advice: 'AppSync allows no directive declaration, by some reports. Remove it.',
  },
  {
    finds: isTypeSystemExtensionNode,
    feature: 'An extension of a type',
    advice: 'AppSync cannot extend a type. Move the fields into the type itself.',
  },
  {
    finds: (node) => node.kind === Kind.DIRECTIVE && node.name.value === 'oneOf',
    feature: '@oneOf',
    advice: 'AppSync has no @oneOf. Check in the resolver.',
  },
  {
    finds: (node) => node.kind === Kind.INTERFACE_TYPE_DEFINITION && !!node.interfaces?.length,
    feature: 'An interface that implements another',
    isCertain: true,
    advice: 'An interface cannot implement another in AppSync. Name both on each object type.',
  },
  {
    finds: (node) => node.kind === Kind.OBJECT_TYPE_DEFINITION && node.name.value.startsWith('AWS'),
    feature: 'A type whose name starts with AWS',
    isCertain: true,
    advice: 'AppSync reserves type names that start with AWS. Rename the type.',
  },
  {
    finds: (node) => node.kind === Kind.ENUM_TYPE_DEFINITION && holdsComment(node),
    feature: 'A comment inside an enum',
    advice: 'AppSync cannot parse a comment inside an enum. Move it above the enum.',
  },
  {
    finds: (node) => 'description' in node && !!node.description,
    feature: 'A quoted description',
    advice: 'AppSync may fail on a quoted description. Use a # comment.',
  },
];

/** Each part of the schema that breaks a rule, with the first rule that it breaks. */
export function outsideDialect(document: DocumentNode): { node: ASTNode; rule: DialectRule }[] {
  const found: { node: ASTNode; rule: DialectRule }[] = [];
  visit(document, {
    enter(node) {
      const rule = RULES.find((candidate) => candidate.finds(node));
      if (rule) found.push({ node, rule });
    },
  });
  return found;
}
