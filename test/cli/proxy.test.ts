import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect, type AddressInfo, type Server } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { createServer as createTlsServer } from 'node:tls';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { CA_FILE, serverCertificate } from '../../lib/local/http/certificate.js';
import { useCatalog } from '../support/catalog.js';
import { scratchFolder } from '../support/scratch.js';

const catalog = useCatalog('all');
const HOST = 'aws.test';
// Stands in for DNS in the command's process, so that nothing can leave this machine.
const RESOLVER = `import dns from 'node:dns';
dns.lookup = (name, { all }, done) =>
  name !== '${HOST}' ? done(new Error(name)) : all ? done(null, [{ address: '127.0.0.1', family: 4 }]) : done(null, '127.0.0.1', 4);`;

const folder = scratchFolder();
const servers: Server[] = [];
const ports = { api: 0, sts: 0, proxy: 0 };
let tunnels: string[];
let assumed: URLSearchParams[];

function file(name: string, content: string) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function listen(server: Server) {
  servers.push(server.listen(0, '127.0.0.1'));
  await once(server, 'listening');
  return (server.address() as AddressInfo).port;
}

function relay(socket: NodeJS.ReadWriteStream, port: number) {
  const target = connect(port, '127.0.0.1').on('error', () => socket.end());
  socket
    .on('error', () => target.destroy())
    .pipe(target)
    .pipe(socket);
}

const sts = createServer(async (request, response) => {
  assumed.push(new URLSearchParams(await text(request)));
  if (assumed.at(-1)!.get('TokenCode') !== '123456')
    return response
      .writeHead(403)
      .end(
        '<ErrorResponse><Error><Code>AccessDenied</Code><Message>Invalid MFA code.</Message></Error></ErrorResponse>',
      );
  response.end(`<AssumeRoleResponse><AssumeRoleResult><Credentials>
    <AccessKeyId>${catalog.outputs.AccessKeyId}</AccessKeyId>
    <SecretAccessKey>${catalog.outputs.SecretAccessKey}</SecretAccessKey>
    <SessionToken>session</SessionToken>
    <Expiration>${new Date(Date.now() + 3_600_000).toISOString()}</Expiration>
  </Credentials></AssumeRoleResult></AssumeRoleResponse>`);
});

const proxy = createServer().on('connect', ({ url, headers }, socket) => {
  if (headers['proxy-authorization'] !== `Basic ${btoa('ann:secret')}`) return socket.end('HTTP/1.1 407 No\r\n\r\n');
  tunnels.push(url!);
  socket.write('HTTP/1.1 200 OK\r\n\r\n');
  relay(socket, url === `${HOST}:${ports.sts}` ? ports.sts : ports.api);
});

beforeAll(async () => {
  const pem = await serverCertificate({ read() {}, write: file, derive: String } as any, HOST);
  const behindTls = (port: number) => listen(createTlsServer({ key: pem, cert: pem }, (socket) => relay(socket, port)));
  ports.api = await behindTls(Number(new URL(catalog.outputs.GraphqlUrl).port));
  ports.sts = await behindTls(await listen(sts));
  ports.proxy = await listen(proxy);
});
beforeEach(() => void ([tunnels, assumed] = [[], []]));
afterAll(() => servers.forEach((server) => server.close()));

/** Runs a command against the catalog as if it were on AWS: over TLS, and under a name that is not loopback. */
async function run(args: string[], { env = {}, outputs = {}, typed = '' }) {
  const remote = JSON.stringify(catalog.outputs).replace(/(http|ws):\/\/127.0.0.1:\d+/g, `$1s://${HOST}:${ports.api}`);
  const outputsFile = file('outputs.json', JSON.stringify({ Stack: { ...JSON.parse(remote), ...outputs } }));
  const program = ['--import', file('dns.mjs', RESOLVER), '--import', 'tsx', 'bin/music-catalog.ts'];
  const environment = {
    HTTPS_PROXY: `http://ann:secret@127.0.0.1:${ports.proxy}`,
    NODE_EXTRA_CA_CERTS: join(folder, CA_FILE),
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_CONFIG_FILE: file('no-config', ''),
    AWS_SHARED_CREDENTIALS_FILE: file('no-credentials', ''),
    AWS_ENDPOINT_URL_STS: `https://${HOST}:${ports.sts}`,
    ...env,
  };
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(
      process.execPath,
      [...program, ...args, '--outputs', outputsFile],
      { env: environment },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    ).stdin!.end(typed);
  });
}

describe('HTTPS_PROXY', () => {
  it("carries the SDK's calls", async () => {
    expect(await run(['token', 'create', 'partner'], {})).toMatchObject({ code: 0 });
    expect(tunnels).toEqual([`${HOST}:${ports.api}`]);
  });

  it('is passed by for a host in NO_PROXY', async () => {
    expect(await run(['token', 'list'], { env: { NO_PROXY: 'example.com,.test' } })).toMatchObject({ code: 0 });
    expect(tunnels).toEqual([]);
  });

  it('is passed by for loopback', async () => {
    const env = { HTTP_PROXY: `http://ann:secret@127.0.0.1:${ports.proxy}` };
    expect(await run(['export', join(folder, 'a.jsonl')], { env, outputs: catalog.outputs })).toMatchObject({
      code: 0,
    });
    expect(tunnels).toEqual([]);
  });

  it.each([
    ['refuses', () => `127.0.0.1:${ports.proxy}`, '407'],
    [
      'is no HTTP proxy',
      () => `socks5://ann:secret@127.0.0.1:${ports.proxy}`,
      'HTTPS_PROXY is not the URL of an HTTP proxy',
    ],
  ])('that %s is named as the cause', async (_, url, message) => {
    const { code, stderr } = await run(['verify'], { env: { HTTPS_PROXY: url() } });
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stderr).not.toContain('secret');
  });
});

describe('a profile with MFA', () => {
  const PROMPT = 'MFA code for arn:aws:iam::111122223333:mfa/ann: ';
  const PROFILES = `[profile ann]
aws_access_key_id = AKIAEXAMPLE
aws_secret_access_key = example
[profile operator]
source_profile = ann
role_arn = arn:aws:iam::111122223333:role/Operator
mfa_serial = arn:aws:iam::111122223333:mfa/ann`;
  const verify = (typed: string, outputs = {}) =>
    run(['verify'], {
      typed,
      env: { AWS_PROFILE: 'operator', AWS_CONFIG_FILE: file('config', PROFILES) },
      outputs: { AccessKeyId: undefined, SecretAccessKey: undefined, ...outputs },
    });

  it('is asked for one code, and STS, HTTP and WebSockets all go through the proxy', async () => {
    // Only the proxy's tunnel leads from this port to the catalog.
    const outputs = {
      GraphqlUrl: `https://${HOST}:${ports.proxy}/graphql`,
      RealtimeUrl: `wss://${HOST}:${ports.proxy}/graphql/realtime`,
    };
    expect(await verify('123456\n', outputs)).toMatchObject({ code: 0, stderr: PROMPT });
    expect(assumed.map((input) => input.get('TokenCode'))).toEqual(['123456']);
    expect(tunnels[0]).toBe(`${HOST}:${ports.sts}`);
  });

  it.each([
    ['a wrong code', '000000\n', 'Invalid MFA code.'],
    ['no code', '', 'none was typed'],
  ])('stops after %s', async (_, typed, message) => {
    const { code, stderr } = await verify(typed);
    expect([code, stderr.split(PROMPT)]).toEqual([1, ['', expect.stringContaining(message)]]);
  });
});
