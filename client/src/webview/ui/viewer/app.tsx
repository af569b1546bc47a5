import { type JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { labelOf } from '@shared/buffers/surface';
import { InputError } from '@shared/input-error';
import { LIMITS } from '@shared/limits';
import { type SourceKind } from '../../../viewer/messages';
import {
  type FileOptions,
  layoutOptionsOf,
  type SavedLayout,
  TABS,
  type ViewerState,
  ViewerStateSchema,
} from '../../../viewer/state';
import { type Decoder } from '../../gpu/decoder';
import { SelectField } from '../controls';
import { post, useHostState } from '../host';
import { Problem, TaskStatus } from '../task';
import { ChooseTab } from './choose-tab';
import { ExportMenu } from './export-menu';
import { ImageTab } from './image-tab';
import { FRESH_IMAGE, LayoutPanel } from './layout-panel';
import { OverviewTab } from './overview-tab';
import { PartsPanel, RawToggle, UnreadableParts } from './parts-panel';
import { ProbeTab } from './probe-tab';
import { SourceText } from './source-text';
import { StatisticsTab } from './statistics-tab';
import { StatusLine } from './status-line';
import { StoreTab } from './store-tab';
import { type StateProps, type TabProps } from './tab';
import { TableTab } from './table-tab';
import { type Content, useContent } from './use-content';

type Tab = ViewerState['tab'];

const TAB_LABELS: Readonly<Record<Tab, string>> = {
  table: 'Table',
  image: 'Image',
  statistics: 'Statistics',
  store: 'Store as',
  choose: 'Choose format',
  overview: 'Mesh overview',
  probe: 'Probe this GPU',
};
const DATA_TABS: Readonly<Partial<Record<Tab, (props: TabProps) => JSX.Element>>> = {
  table: TableTab,
  image: ImageTab,
  statistics: StatisticsTab,
  store: StoreTab,
  choose: ChooseTab,
};

function withoutHugeText(state: ViewerState): ViewerState {
  return state.text.length > LIMITS.keptTextCharacters ? { ...state, text: '' } : state;
}

/** In a list of attributes, a picked format goes to the last. */
function withFormat({ layout }: ViewerState, field: 'layout' | 'storeAs', name: string): Partial<ViewerState> {
  return field === 'layout'
    ? { layout: (/^.*[:,]\s*/.exec(layout)?.[0] ?? '') + name, ...FRESH_IMAGE }
    : { storeAs: name };
}

/** The arrow keys move between tabs. */
function TabList({ tabs, state, update }: StateProps & { tabs: readonly Tab[] }): JSX.Element {
  const onKeyDown = (event: JSX.TargetedKeyboardEvent<HTMLDivElement>): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const index = (tabs.indexOf(state.tab) + step + tabs.length) % tabs.length;
    update({ tab: tabs[index] });
    event.currentTarget.querySelectorAll('button')[index]?.focus();
  };
  return (
    <div role="tablist" onKeyDown={onKeyDown}>
      {tabs.map((tab) => (
        <button
          role="tab"
          aria-selected={tab === state.tab}
          tabIndex={tab === state.tab ? 0 : -1}
          onClick={() => update({ tab })}
        >
          {TAB_LABELS[tab]}
        </button>
      ))}
    </div>
  );
}

function Inputs({
  content,
  source,
  layouts,
  ...props
}: StateProps & { content: Content; source: SourceKind; layouts: readonly SavedLayout[] }): JSX.Element {
  const { asset, dump, view } = content;
  if (asset && !props.state.showsRaw) return <PartsPanel asset={asset} {...props} />;
  const isUnknown = source === 'file' && !dump && content.task.status === 'running';
  if (isUnknown) return <></>;
  return (
    <>
      {source === 'text' && <SourceText {...props} />}
      <LayoutPanel {...props} dump={dump} view={view instanceof InputError ? undefined : view} layouts={layouts}>
        {asset && <RawToggle {...props} />}
      </LayoutPanel>
    </>
  );
}

/** The layout that a file opens with is not news, so only changes are sent. */
function useRememberedLayout(source: SourceKind | undefined, options: FileOptions): void {
  const known = useRef<string>();
  const text = JSON.stringify(options);
  useEffect(() => {
    if (source !== 'file') return;
    if (known.current !== undefined) post({ type: 'rememberLayout', options });
    known.current = text;
  }, [source, text]);
}

export function App({ decoder }: { decoder: Decoder }): JSX.Element {
  const [source, setSource] = useState<SourceKind>();
  const [revision, setRevision] = useState(0);
  const [layouts, setLayouts] = useState<readonly SavedLayout[]>([]);
  const [stored, update] = useHostState(
    ViewerStateSchema,
    (message, change) => {
      if (message.type === 'layouts') setLayouts(message.layouts);
      if (message.type === 'changed') setRevision((count) => count + 1);
      if (message.type === 'formatPicked') change((old) => withFormat(old, message.field, message.name));
      if (message.type !== 'open') return;
      change(message.state ?? {});
      setSource(message.source);
    },
    withoutHugeText,
  );
  const content = useContent(source, revision, stored);
  const asset = stored.showsRaw ? undefined : content.asset;
  // An asset opens on its first part, and a picture as a picture.
  useLayoutEffect(() => {
    if (asset?.part && !stored.part) update({ part: asset.part.address, tab: asset.part.width ? 'image' : 'table' });
  }, [asset?.part]);
  useRememberedLayout(source, { ...layoutOptionsOf(stored), form: stored.form });
  if (!source) return <></>;

  const tabs = TABS.filter((tab) => tab !== 'overview' || asset?.parts.some(({ use }) => use));
  const state: ViewerState = tabs.includes(stored.tab) ? stored : { ...stored, tab: 'table' };
  const view = content.view instanceof InputError ? undefined : content.view;
  const surface = view?.surfaces[state.attribute] ?? view?.surfaces[0];
  const props =
    view && surface && view.count > 0
      ? { state, update, view, surface, decoder, previous: content.previous }
      : undefined;
  const DataTab = DATA_TABS[state.tab];
  return (
    <main class={content.staleness && 'stale'}>
      {state.tab !== 'probe' && (
        <Inputs content={content} source={source} layouts={layouts} state={state} update={update} />
      )}
      <StatusLine content={content} surface={surface} decoder={decoder} />
      {content.staleness && <p class="note">{`${content.staleness.replace(/\.$/, '')}.`}</p>}
      <TaskStatus task={content.task} label="Reading" />
      {asset && <UnreadableParts asset={asset} />}
      {asset?.problem && <Problem text={asset.problem} />}
      {content.view instanceof InputError && <Problem text={content.view.message} />}
      {content.notes.map((note) => (
        <p class="note">{note}</p>
      ))}
      <nav>
        <TabList tabs={tabs} state={state} update={update} />
        {props && DataTab && state.tab !== 'table' && props.view.surfaces.length > 1 && (
          <SelectField
            label="Attribute"
            value={String(props.view.surfaces.indexOf(props.surface))}
            options={props.view.surfaces.map((each, index) => [String(index), labelOf(each)])}
            onChange={(index) => update({ attribute: Number(index) })}
          />
        )}
        {props && DataTab && <ExportMenu {...props} form={content.input} />}
      </nav>
      <section role="tabpanel" aria-label={TAB_LABELS[state.tab]}>
        {DataTab && props && <DataTab {...props} />}
        {state.tab === 'overview' && asset && <OverviewTab parts={asset.parts} state={state} update={update} />}
        {state.tab === 'probe' && <ProbeTab />}
      </section>
    </main>
  );
}
