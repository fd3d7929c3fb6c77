/**
 * What a function's process runs in place of Lambda's Node runtime. It is text, so that it runs alike from the sources and
 * from the compiled package. It sends one message when the handler is loaded, and then one `Reply` for each event.
 */
export const BOOTSTRAP = String.raw`
const { existsSync } = require('node:fs');
const { Socket } = require('node:net');
const { pathToFileURL } = require('node:url');
const { handler, takesCallbacks, endpoint } = JSON.parse(process.argv[2]);
const send = process.send.bind(process);
delete process.send;
process.on('disconnect', () => process.exit());

// An old SDK in a bundle ignores AWS_ENDPOINT_URL, and would call AWS. So would a client with an endpoint of its own.
const server = new URL(endpoint);
const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const { host = 'localhost', port, path } = typeof first === 'object' ? first : { port: first, host: second };
  const isServer = host === server.hostname.replace(/[[\]]/g, '') && Number(port) === Number(server.port || 80);
  if (isServer && !path) return connect.apply(this, args);
  const target = path || host + ':' + port;
  this.connecting = true;
  setImmediate(() => this.destroy(new Error('The local runtime does not support connections from a function to ' + target + '.')));
  return this;
};

const named = (name, message) => Object.assign(new Error(message), { name });
const failure = (error, FunctionError = 'Unhandled') => ({
  FunctionError,
  Payload: { errorType: error?.name ?? typeof error, errorMessage: String(error?.message ?? error), trace: error?.stack },
});
const crash = (error) => send({ ...failure(error), isFatal: true });
process.on('uncaughtException', crash);
process.on('unhandledRejection', (reason) => crash(named('Runtime.UnhandledPromiseRejection', String(reason))));

async function load() {
  const [, file, names] = /^((?:.*\/)?[^.]*)\.?(.*)$/.exec(handler);
  const path = ['.js', '.mjs', '.cjs'].map((extension) => file + extension).find(existsSync);
  if (!path) throw named('Runtime.ImportModuleError', "Error: Cannot find module '" + file + "'");
  const loaded = await import(pathToFileURL(path));
  const find = (root) => names.split('.').reduce((parent, name) => parent?.[name], root);
  const run = find(loaded) ?? find(loaded.default);
  if (typeof run !== 'function') throw named('Runtime.HandlerNotFound', handler + ' is undefined or not exported');
  if (run.length > 2 && !takesCallbacks)
    throw named('Runtime.CallbackHandlerDeprecated', 'From Node.js 24 on, Lambda takes no handler with a callback.');
  return run;
}

async function invoke(run, { event, context, deadline }) {
  let onIdle;
  const reply = await new Promise((resolve, reject) => {
    const succeed = (value) => resolve({ value });
    const fail = (error) => resolve(failure(error, 'Handled'));
    const done = (error, value) => (error === null || error === undefined ? succeed(value) : fail(error));
    const getRemainingTimeInMillis = () => Math.max(0, deadline - Date.now());
    const returned = takesCallbacks
      ? run(event, { ...context, getRemainingTimeInMillis, succeed, fail, done }, done)
      : run(event, { ...context, getRemainingTimeInMillis });
    if (returned?.then || !takesCallbacks) return Promise.resolve(returned).then(succeed, reject);
    // A handler that never calls back gives null once it has nothing left to do.
    process.once('beforeExit', (onIdle = () => succeed(null))).channel.unref();
  }).catch(failure);
  if (onIdle) process.off('beforeExit', onIdle).channel.ref();
  try {
    send('value' in reply ? { Payload: reply.value ?? null } : reply);
  } catch (error) {
    send(failure(error));
  }
}

load().then((run) => {
  process.on('message', (message) => invoke(run, message));
  send({ Payload: null });
}, crash);`;
