import process from 'node:process';
import { gql } from '@apollo/client';
import { createClient } from './apollo.js';
import { credentials, exercise, outputs } from './exercise.js';

const auth = {
  apiKey: { type: 'API_KEY', apiKey: outputs.ApiKey },
  userPool: { type: 'AMAZON_COGNITO_USER_POOLS', jwtToken: outputs.EditorToken },
  iam: { type: 'AWS_IAM', credentials },
};

const client = createClient(auth[process.argv[2]]);
const fetchPolicy = 'no-cache';
await exercise({
  send: (text, variables) =>
    text.startsWith('mutation')
      ? client.mutate({ mutation: gql(text), variables, fetchPolicy })
      : client.query({ query: gql(text), variables, fetchPolicy }),
  subscribe: (text, variables) => client.subscribe({ query: gql(text), variables, fetchPolicy }),
});
