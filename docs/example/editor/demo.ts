// Stage props, which a real app does without: there, tabs share one store, and the network fails by itself.

/** Gives this tab a number that no other open tab has, and the same one after a reload. */
export async function claimDevice(number = Number(sessionStorage.getItem('device') ?? 1)): Promise<number> {
  const isFree = await new Promise<boolean>((resolve) => {
    if (!navigator.locks) return resolve(true);
    void navigator.locks.request(`example-device-${number}`, { ifAvailable: true }, (lock) => {
      resolve(!!lock);
      return lock && new Promise(() => {});
    });
  });
  if (!isFree) return claimDevice(number + 1);
  sessionStorage.setItem('device', String(number));
  return number;
}

export const isOffline = (): boolean => sessionStorage.getItem('offline') === 'true';

export function setOffline(offline: boolean): void {
  sessionStorage.setItem('offline', String(offline));
  dispatchEvent(new Event(offline ? 'offline' : 'online'));
}

export const switchableNetwork = {
  fetch: (url: string, init: RequestInit): Promise<Response> =>
    isOffline() ? Promise.reject(new Error('The network is switched off.')) : fetch(url, init),
  WebSocket: class extends WebSocket {
    constructor(url: string, protocols: string[]) {
      if (isOffline()) throw new Error('The network is switched off.');
      super(url, protocols);
    }
  },
};
