// Every field of the schema under every kind of caller. The operations are built from the schema, so a field that
// is added later is walked too: a new mutation must refuse readers, and a new type must be readable.
import {
  getNamedType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  parse,
} from 'graphql';
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildAppSyncSchema } from '../../lib/appsync/sdl.js';
import { withHeaders, withIam, type Authorizer } from '../../lib/cli/api-client.js';
import { ADMINISTRATOR_ARN } from '../../lib/local/auth/iam.js';
import { useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { operationsOn } from '../support/operations.js';
import { synthesizeApp } from '../support/synthesize-app.js';

const schema = buildAppSyncSchema(parse(readFileSync('schema.graphql', 'utf8')));
const fieldsOf = (type: string) => Object.values<any>((schema.getType(type) as any).getFields());

/** Named here, since reading them from the schema's directives would test nothing. */
const isForListeners = ({ name }: any) => !name.startsWith('publish') && /playlist|like|library/i.test(name);

/** The members of a union give one name different types, so their fields get aliases. */
function selection(type: any, depth = 0, alias = ''): string {
  if (isLeafType(type)) return '';
  if (isAbstractType(type))
    return `{ ${schema
      .getPossibleTypes(type)
      .map((each) => `... on ${each} ${selection(each, depth, each.name)}`)
      .join(' ')} }`;
  const fields = fieldsOf(type.name).filter((field) => depth < 3 || isLeafType(getNamedType(field.type)));
  return `{ ${fields.map((field) => `${alias && `${alias}_${field.name}: `}${field.name} ${selection(getNamedType(field.type), depth + 1)}`).join(' ')} }`;
}

/** The required arguments, with `text` for every string and id. */
function literals(fields: readonly any[], text: string): string {
  const literal = (type: any): string => {
    if (isNonNullType(type) || isListType(type)) return literal(type.ofType);
    if (isInputObjectType(type)) return `{ ${literals(Object.values(type.getFields()), text)} }`;
    if (isEnumType(type)) return type.getValues().at(-1)!.name;
    return { Int: '1', AWSJSON: '"{}"' }[type.name as string] ?? `"${text}"`;
  };
  return fields
    .filter(({ type }) => isNonNullType(type))
    .map(({ name, type }) => `${name}: ${literal(type)}`)
    .join(', ');
}

function operation(kind: string, field: any, text = 'a') {
  const args = literals(field.args, text);
  return `${kind} { ${field.name}${args && `(${args})`} ${selection(getNamedType(field.type))} }`;
}

const catalog = useCatalog('all', () => ({
  assembly: synthesizeApp((musicCatalog, role) => {
    musicCatalog.grantRead(role('Reader'));
    musicCatalog.grantWrite(role('Writer'));
    role('Stranger');
  }),
}));
const { write, addArtist, addAlbum, addTrack } = operationsOn(catalog);
const USERS = ['a user in no group', 'a user in another group', 'an editor'];
const callers: Record<string, Authorizer> = {};
const everything = () => Promise.all(['Artists', 'Albums', 'Tracks', 'Search'].map((table) => catalog.rows(table)));

beforeAll(async () => {
  const signedAs = (arn: string) => {
    const key = catalog.runtime.api.iam.accessKeyFor(arn);
    return withIam({ ...catalog.outputs, AccessKeyId: key.accessKeyId, SecretAccessKey: key.secretAccessKey });
  };
  const role = (name: string) => signedAs(catalog.runtime.api.definition.outputs[`${name}Arn`]);
  const partner = async (...args: string[]) =>
    withHeaders({
      authorization: (await command('token', 'create', ...args, '--outputs', catalog.outputsFile)).stdout,
    });
  const fanToken = await catalog.runtime.api.authenticator.userPools!.issue('fan', ['fans']);
  Object.assign(callers, {
    'an API key': catalog.callers.apiKey,
    'a user in no group': catalog.callers.reader,
    'a user in another group': withHeaders({ authorization: fanToken }),
    'an editor': catalog.callers.editor,
    'a role with grantRead': role('Reader'),
    'a role with grantWrite': role('Writer'),
    'an administrator': signedAs(ADMINISTRATOR_ARN),
    'a role with no grant': role('Stranger'),
    'a partner who reads': await partner('reads'),
    'a partner who writes': await partner('writes', '--write'),
    'an unknown partner': withHeaders({ authorization: `mc_${btoa('writes')}_${'0'.repeat(64)}` }),
    nobody: withHeaders({}),
  });
  await addArtist('a', { name: 'a' });
  await addAlbum('a', { title: 'a', artistId: 'a' });
  await addTrack('a', { genre: 'a', albumId: 'a', featuredArtistIds: ['a'] });
  for (const user of USERS) {
    await catalog.data(
      `mutation {
        createPlaylist(input: { id: "a", name: "a" }) { id }
        addToPlaylist(input: { playlistId: "a", entries: { id: "a", trackId: "a" } }) { id }
        like(kind: TRACK, ids: "a") { kind }
        artist: like(kind: ARTIST, ids: "a") { kind }
        unlike(kind: ARTIST, ids: "a")
      }`,
      {},
      callers[user],
    );
  }
  await addArtist('gone');
  await write('deleteArtist', { id: 'gone' });
});

describe.each([
  ['an API key', 'read'],
  ['a user in no group', 'read'],
  ['a user in another group', 'read'],
  ['a role with grantRead', 'read'],
  ['a partner who reads', 'read'],
  ['an editor', 'write'],
  ['a role with grantWrite', 'write'],
  ['a partner who writes', 'write'],
  ['an administrator', 'write'],
  ['a role with no grant', 'nothing'],
  ['an unknown partner', 'nothing'],
  ['nobody', 'nothing'],
])('%s', (name, access) => {
  const isUser = USERS.includes(name);
  const mayRead = (field: any) => (isForListeners(field) ? isUser : access !== 'nothing');
  const isRefused = async (query: string) => {
    const { errors = [] } = await catalog.send(query, {}, callers[name]);
    return errors.some(({ errorType }) => errorType?.startsWith('Unauthorized'));
  };

  it(`${access === 'nothing' ? 'reads no' : 'reads every'} field${isUser ? '' : ", and none of a library's"}`, async () => {
    const typesSeen = new Set();
    for (const field of fieldsOf('Query')) {
      const query = operation('query', field).replaceAll('{ ', '{ __typename ');
      if (!mayRead(field)) expect(await isRefused(query), field.name).toBe(true);
      else
        JSON.stringify(
          await catalog.data(query, {}, callers[name]),
          (key, value) => (key === '__typename' && typesSeen.add(value), value),
        );
    }
    const types = Object.values(schema.getTypeMap()).filter(
      (type) => isObjectType(type) && !/^(__|(Mutation|Subscription|Upload|Header|LibraryChange)$)/.test(type.name),
    );
    expect(typesSeen).toEqual(new Set(types.filter(mayRead).map(String)));
  });

  it(`${access === 'nothing' ? 'opens no' : 'opens every'} subscription${isUser ? '' : ", and not a library's"}`, async () => {
    for (const field of fieldsOf('Subscription')) {
      const opening = catalog.subscribe(operation('subscription', field), {}, callers[name]);
      if (!mayRead(field)) await expect(opening, field.name).rejects.toThrow(/^Unauthorized/);
      else await expect(opening, field.name).resolves.toEqual([]);
    }
  });

  it(
    access === 'write'
      ? "calls the catalog's mutations but the internal ones"
      : 'calls no mutation of the catalog, and stores nothing',
    async () => {
      const before = await everything();
      for (const field of fieldsOf('Mutation').filter((each) => !isForListeners(each))) {
        const mayCall = access === 'write' && !field.name.startsWith('publish');
        // A writer's deletions are of a tombstone, so that the next caller finds the same records.
        const text = mayCall && field.name.startsWith('delete') ? 'gone' : 'a';
        expect(await isRefused(operation('mutation', field, text)), field.name).toBe(!mayCall);
      }
      if (access !== 'write') expect(await everything()).toEqual(before);
    },
  );

  it(isUser ? "calls the library's mutations, and changes no other library" : 'changes no library', async () => {
    const before = await catalog.rows('Libraries');
    const fields = fieldsOf('Mutation').filter(isForListeners);
    expect(fields).toHaveLength(9);
    for (const field of fields) expect(await isRefused(operation('mutation', field)), field.name).toBe(!isUser);
    // The last of them erases the caller's own.
    const after = await catalog.rows('Libraries');
    const [own, ...more] = after.filter((row) => !before.some((old) => isDeepStrictEqual(old, row)));
    expect([own?.rowKey.S, more]).toEqual([isUser ? 'erasure' : undefined, []]);
    const ofOthers = (rows: any[]) => rows.filter(({ listener }) => listener.S !== own?.listener.S);
    expect(ofOthers(after)).toEqual(ofOthers(before));
  });

  it('sends no mutation over the WebSocket', async () => {
    const sending = catalog.subscribe('mutation { deleteTrack(id: "a") { id } }', {}, callers[name]);
    await expect(sending).rejects.toThrow(/^(Unauthorized|UnsupportedOperation)/);
  });
});
