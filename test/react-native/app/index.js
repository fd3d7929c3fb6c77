// The part of React Native's start that installs its fetch, WebSocket and AbortController. The rest needs a screen.
import 'react-native/Libraries/Core/setUpGlobals';
import 'react-native/Libraries/Core/setUpXHR';
import 'react-native/Libraries/Core/setUpNavigator';
import { useCatalog } from 'appsync-music-catalog-client/react';
import { openClient as openCatalog } from './native-catalog.js';
import { openClient as openListener } from './native.js';

globalThis.app = { openCatalog, openListener, useCatalog };
