// Runs inside the JavaScript engine before the bundle, in place of the part of React Native that is written in Kotlin and
// C++. It has no network, disk or clock of its own: it prints each request as a line of JSON, and phone.ts answers by
// evaluating a call of `host.answer` or `host.emit`. It is not compiled, so it keeps to what an old Hermes can parse.
/* global print */
(function () {
  const tell = (method, ...args) => print('native ' + JSON.stringify({ method, args }));
  const waiting = new Map();
  let lastId = 0;
  function ask(callback, method, ...args) {
    waiting.set(++lastId, callback);
    tell('ask', lastId, method, args);
    return lastId;
  }
  const told = (method) => tell.bind(null, method);
  const asked =
    (method) =>
    (...args) =>
      new Promise((resolve) => ask(resolve, method, ...args));

  globalThis.host = {
    answer(id, value) {
      const callback = waiting.get(id);
      waiting.delete(id);
      if (callback) callback(value);
    },
    emit: (event, value) => globalThis.__rctDeviceEventEmitter.emit(event, value),
    report: (id, action) =>
      Promise.resolve()
        .then(action)
        .then(
          (value) => tell('result', id, { value }),
          (error) => tell('result', id, { error: error.stack || String(error) }),
        ),
  };

  globalThis.setTimeout = (callback, ms, ...args) => ask(() => callback(...args), 'sleep', ms);
  globalThis.setInterval = function (callback, ms) {
    const id = ask(repeat, 'sleep', ms);
    function repeat() {
      waiting.set(id, repeat);
      tell('ask', id, 'sleep', [ms]);
      callback();
    }
    return id;
  };
  globalThis.clearTimeout = globalThis.clearInterval = (id) => waiting.delete(id);
  globalThis.performance = { now: Date.now };
  globalThis.nativeLoggingHook = told('log');

  const nothing = () => {};
  const modules = {
    PlatformConstants: { getConstants: () => ({}) },
    AppState: { getConstants: () => ({ initialAppState: 'active' }), getCurrentAppState: nothing },
    Networking: { sendRequest: told('sendRequest'), abortRequest: nothing },
    BlobModule: { getConstants: () => ({}), addNetworkingHandler: nothing, createFromParts: nothing, release: nothing },
    FileReaderModule: { readAsText: asked('readBlob') },
    WebSocketModule: { connect: told('openSocket'), send: told('sendOnSocket'), close: told('closeSocket') },
    RNAsyncStorage: {
      legacy_multiGet: asked('getItems'),
      legacy_multiSet: asked('setItems'),
      legacy_multiRemove: asked('removeItems'),
    },
  };
  globalThis.__turboModuleProxy = (name) => modules[name];
  globalThis.nativeModuleProxy = {};

  // Today's Hermes has this. The old one and a bare context of Node do not.
  globalThis.btoa = function (text) {
    const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
    const bits = text.replace(/[^]/g, (letter) => letter.charCodeAt(0).toString(2).padStart(8, '0'));
    const encoded = bits.replace(/.{1,6}/g, (six) => digits[parseInt(six.padEnd(6, '0'), 2)]);
    return encoded.padEnd(Math.ceil(encoded.length / 4) * 4, '=');
  };
})();
