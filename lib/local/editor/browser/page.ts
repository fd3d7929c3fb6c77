import type { EditorConfig } from '../config.js';
import { createFetcher } from './fetcher.js';

// The page's other scripts define these.
declare const React: { createElement: (type: unknown, props: object | null, ...children: unknown[]) => unknown };
declare const ReactDOM: { createRoot(container: Element | null): { render(element: unknown): void } };
declare const GraphiQL: { Logo: unknown };

const { title, tabs, callers } = JSON.parse(document.querySelector('#config')?.textContent ?? '') as EditorConfig;
const element = React.createElement;
let caller = callers[0];

const callerMenu = element(
  'select',
  {
    'aria-label': 'Call as',
    onChange: ({ target }: { target: HTMLSelectElement }) => (caller = callers[target.selectedIndex]),
  },
  ...callers.map(({ label }) => element('option', null, label)),
);

// GraphiQL fills its panes from storage when it opens, and takes a default tab's variables only once it is clicked.
if (tabs[0] && localStorage.getItem('graphiql:query') === null) {
  localStorage.setItem('graphiql:query', tabs[0].query);
  localStorage.setItem('graphiql:variables', tabs[0].variables ?? '');
}

document.title = title;
ReactDOM.createRoot(document.querySelector('#editor')).render(
  element(
    GraphiQL,
    {
      fetcher: createFetcher(() => caller?.headers ?? {}),
      defaultEditorToolsVisibility: 'variables',
      defaultTabs: tabs.length > 0 ? tabs : undefined,
    },
    element(GraphiQL.Logo, null, callerMenu),
  ),
);
