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

/** GraphiQL ignores its default tabs once it has stored some. So a new one is added to those, once: it may be closed. */
function offerNewTabs(): void {
  const offered = JSON.parse(localStorage.getItem('offeredTabs') ?? '[]') as string[];
  const stored = JSON.parse(localStorage.getItem('graphiql:tabState') ?? 'null') as {
    tabs: { title: string }[];
  } | null;
  for (const { query, variables = null } of tabs) {
    const name = /^\w+ (\w+)/m.exec(query)?.[1] ?? '';
    if (offered.includes(name)) continue;
    offered.push(name);
    const tab = { id: name, title: name, operationName: name, query, variables, headers: null, response: null };
    if (stored && !stored.tabs.some((open) => open.title === name)) stored.tabs.push(tab);
  }
  localStorage.setItem('offeredTabs', JSON.stringify(offered));
  if (stored) localStorage.setItem('graphiql:tabState', JSON.stringify(stored));
}

offerNewTabs();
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
