import console from 'node:console';
import { gql } from '@apollo/client';
import { createClient } from './apollo.js';
import { outputs } from './exercise.js';

const client = createClient({ type: 'API_KEY', apiKey: outputs.ApiKey });
const { data } = await client.query({
  query: gql(`
    { search(text: "queen", kinds: [ARTIST]) { ...Result } node(id: "innuendo") { ...Versioned } }
    fragment Result on SearchResult { ... on Artist { id name } }
    fragment Versioned on Node { id version }`),
});
console.log(JSON.stringify({ ...data, possibleTypes: client.cache.config.possibleTypes }));
