import process from 'node:process';
import { Amplify } from 'aws-amplify';
import { generateClient } from 'aws-amplify/api';
import { decodeJWT } from 'aws-amplify/auth';
import './amplify.js';
import { credentials, exercise, outputs } from './exercise.js';

Amplify.configure(Amplify.getConfig(), {
  Auth: {
    tokenProvider: { getTokens: async () => ({ accessToken: decodeJWT(outputs.EditorToken) }) },
    credentialsProvider: {
      getCredentialsAndIdentityId: async () => ({ credentials }),
      clearCredentialsAndIdentityId() {},
    },
  },
});

const client = generateClient();
const authMode = process.argv[2];
await exercise({
  send: (query, variables) => client.graphql({ query, variables, authMode }),
  subscribe: (query, variables) => client.graphql({ query, variables, authMode }),
});
