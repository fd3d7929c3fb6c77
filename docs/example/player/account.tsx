import { useCatalog } from 'appsync-music-catalog-client/react';
import { confirmSignIn, getCurrentUser, signIn, signOut } from 'aws-amplify/auth';
import { Hub } from 'aws-amplify/utils';
import { useState, type ReactElement, type ReactNode } from 'react';
import { FormDialog } from '../parts.js';
import { fetchJson, isLocal, listener } from './listener.js';
import { SharedState, tellFailure, useShared } from './shared-state.js';

/** What Cognito may ask for after the password. An account that an operator made begins with the first. */
const CHALLENGES: Record<string, { label: string; type: string; autoComplete: string }> = {
  CONFIRM_SIGN_IN_WITH_NEW_PASSWORD_REQUIRED: { label: 'New password', type: 'password', autoComplete: 'new-password' },
  CONFIRM_SIGN_IN_WITH_TOTP_CODE: { label: 'Authenticator code', type: 'text', autoComplete: 'one-time-code' },
};

/** Of whoever is signed in. */
export const email = new SharedState('');
/** Set while the form is open: what it starts with, and what the user was about to do. */
const signInForm = new SharedState<{ email?: string; password?: string; next?: () => void } | undefined>(undefined);

async function readAccount(): Promise<void> {
  const user = await getCurrentUser().catch(() => undefined);
  email.set(user?.signInDetails?.loginId ?? user?.username ?? '');
}

/** The client asks for the token again, and so opens the library of whoever is now signed in. */
async function followAccount(): Promise<void> {
  await listener.reconnect();
  await readAccount();
}

void readAccount();
// Amplify keeps its tokens under several keys of localStorage. Once another tab has written them all, this one follows.
let storageTimer: ReturnType<typeof setTimeout> | undefined;
addEventListener('storage', () => {
  clearTimeout(storageTimer);
  storageTimer = setTimeout(followAccount, 200);
});
Hub.listen('auth', ({ payload }) => payload.event === 'tokenRefresh_failure' && void readAccount());

async function askToSignIn(next?: () => void): Promise<void> {
  // The local server gives its sample account to a browser on its own machine.
  const sample = isLocal ? await fetchJson<object>('local-account.json').catch(() => ({})) : {};
  signInForm.set({ ...sample, next });
}

/** Likes and playlists need a listener, so a visitor signs in first. */
export const asListener = (action: () => void): void =>
  listener.status().listenerId ? action() : void askToSignIn(action);

async function leave(): Promise<void> {
  if (listener.pending().length > 0) await listener.sync().catch(() => {});
  if (listener.pending().length > 0 && !confirm('Some changes have not been sent, and will be lost. Sign out?')) return;
  await signOut();
  await listener.signOut();
  await followAccount();
}

function SignInDialog({ form }: { form: NonNullable<typeof signInForm.value> }): ReactElement {
  const [challenge, setChallenge] = useState<(typeof CHALLENGES)[string]>();

  async function submit({ username = '', password, answer = '' }: Record<string, string>): Promise<unknown> {
    const { isSignedIn, nextStep } = await (challenge
      ? confirmSignIn({ challengeResponse: answer })
      : signIn({ username, password }));
    if (isSignedIn) return followAccount().then(form.next);
    if (!CHALLENGES[nextStep.signInStep]) throw new Error(`This player has no form for ${nextStep.signInStep}.`);
    setChallenge(CHALLENGES[nextStep.signInStep]);
    return 'stay open';
  }

  return (
    <FormDialog title="Sign in" action="Sign in" onSubmit={submit} onClose={() => signInForm.set(undefined)}>
      {challenge ? (
        <label key={challenge.label}>
          {challenge.label}
          <input name="answer" type={challenge.type} autoComplete={challenge.autoComplete} required autoFocus />
        </label>
      ) : (
        <>
          <label>
            Email
            <input name="username" inputMode="email" autoComplete="username" defaultValue={form.email} required />
          </label>
          <label>
            Password
            <input
              name="password"
              type="password"
              autoComplete="current-password"
              defaultValue={form.password}
              required
            />
          </label>
          {form.password && <small>The local server’s sample account is filled in.</small>}
        </>
      )}
    </FormDialog>
  );
}

export function Account(): ReactElement {
  const [name, form] = [useShared(email), useShared(signInForm)];
  const unsent = useCatalog(listener, () => (listener.status().connected ? 0 : listener.pending().length));
  return (
    <div className="account">
      {unsent > 0 ? <mark role="status">{unsent} to send</mark> : <small>{name}</small>}
      <button onClick={() => (name ? leave().catch(tellFailure) : askToSignIn())}>
        {name ? 'Sign out' : 'Sign in'}
      </button>
      {form && <SignInDialog form={form} />}
    </div>
  );
}

/** Shows its children once there is a library to show. */
export function Private({ title, children }: { title: string; children: ReactNode }): ReactNode {
  if (useCatalog(listener, () => listener.status().listenerId)) return children;
  return (
    <>
      <h1>{title}</h1>
      <p>Sign in to keep likes and playlists. Nobody else can see them.</p>
    </>
  );
}
